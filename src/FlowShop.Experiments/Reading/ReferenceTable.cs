using System.Text.RegularExpressions;

namespace FlowShop.Experiments;

/// <summary>Gives instances their reference values, such as the best known, from a CSV file.</summary>
/// <remarks>
/// The file needs no fixed layout. Its separator and its column of names are the pair under which the most rows name
/// an instance. The column of values is found by its heading, or as the only other one.
/// </remarks>
/// <param name="path">The file.</param>
/// <param name="chosenHeading">The heading of the column of values, if the user gave one.</param>
internal sealed partial class ReferenceTable(string path, string? chosenHeading)
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <summary>The headings that mark a column of values, best first, as <see cref="Normalize"/> gives them.</summary>
    private static readonly string[] UsualHeadings =
    [
        "reference",
        "bestknown",
        "best",
        "bks",
        "optimum",
        "upperbound",
        "ub",
        "value",
    ];

    /// <returns>
    /// The same instances, each with its <see cref="ResolvedInstance.Reference"/> if the file has one.
    /// </returns>
    /// <exception cref="InputException">The file cannot be read, or could be misread.</exception>
    public List<ResolvedInstance> AddReferencesTo(
        List<ResolvedInstance> instances,
        string objective,
        List<Diagnostic> diagnostics
    )
    {
        var names = new InstancesByName(instances);
        var layout = FindLayout(TextFile.Read(path), names)
            ?? throw Error(
                "No row names an instance of the experiment. "
                    + $"Give a column of names such as '{instances[0].Name}', and one of values."
            );

        var entries = ReadEntries(layout, names, objective);
        var withReferences = instances.ConvertAll(instance =>
            instance with
            {
                Reference = entries.GetValueOrDefault(instance.Hash)?.Value,
            }
        );

        diagnostics.AddRange(FindWarnings(withReferences, entries, objective));
        return withReferences;
    }

    /// <returns>Null if no row names an instance, however the text is split.</returns>
    private static Layout? FindLayout(string text, InstancesByName names)
    {
        Layout? best = null;
        var mostNamed = 0;
        foreach (var separator in Separators)
        {
            var rows = CsvRow.ParseAll(text, separator);
            var width = CsvRow.WidthOf(rows);
            for (var column = 0; column < width; column++)
            {
                // A row of one cell has no value, so it says nothing for this separator.
                var named = rows.Count(row => row.Cells.Length > 1 && names.Contains(row[column]));
                if (named > mostNamed)
                {
                    best = new Layout(separator, rows, column);
                    mostNamed = named;
                }
            }
        }

        return best;
    }

    private static string Normalize(string heading) =>
        string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static int? FindColumnHeaded(string heading, List<CsvRow> headerRows, List<int> columns)
    {
        foreach (var row in headerRows)
        {
            foreach (var column in columns)
            {
                if (Normalize(row[column]) == heading)
                {
                    return column;
                }
            }
        }

        return null;
    }

    /// <summary>A reference of zero is allowed, though it is below the bound.</summary>
    private static bool HasImpossibleReference(ResolvedInstance instance) =>
        instance.Reference > instance.WorstValue
        || (instance.Reference > 0 && instance.Reference < instance.TrivialBound);

    /// <summary>Matches a number such as 1,278 or 1.278, whose mark may set off thousands or decimals.</summary>
    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ThreeDigitsAfterMark();

    /// <returns>The entry of each instance that has one, by the instance's hash.</returns>
    private Dictionary<string, Entry> ReadEntries(Layout layout, InstancesByName names, string objective)
    {
        bool NamesAnInstance(CsvRow row) => names.Contains(row[layout.NameColumn]);
        var headerRows = layout.Rows.TakeWhile(row => !NamesAnInstance(row)).ToList();
        var instanceRows = layout.Rows.FindAll(NamesAnInstance);
        var valueColumn = FindValueColumn(headerRows, instanceRows, layout.NameColumn, objective);

        // The rows with another folder's path come last, so that they count only where an instance has no other row.
        var matches =
            from row in instanceRows
            where row.HasValueIn(valueColumn)
            from instance in names.Find(row[layout.NameColumn])
            let isForAnotherFolder = InstancesByName.NamesAnotherFolder(row[layout.NameColumn], instance)
            orderby isForAnotherFolder
            select (row, instance, isForAnotherFolder);

        var entries = new Dictionary<string, Entry>();
        foreach (var (row, instance, isForAnotherFolder) in matches)
        {
            var entry = new Entry(ParseValue(row, valueColumn, layout.Separator), isForAnotherFolder);
            if (!entries.TryAdd(instance.Hash, entry) && entry.Contradicts(entries[instance.Hash]))
            {
                throw Error($"'{instance.Name}' has a second, different value here. Keep one row for it.", row.Line);
            }
        }

        return entries;
    }

    private int FindValueColumn(List<CsvRow> headerRows, List<CsvRow> instanceRows, int nameColumn, string objective)
    {
        var candidates = Enumerable
            .Range(0, CsvRow.WidthOf(instanceRows))
            .Where(column => column != nameColumn && instanceRows.Exists(row => row.HasValueIn(column)))
            .ToList();

        string[] soughtHeadings = chosenHeading is null ? [.. UsualHeadings, objective] : [chosenHeading];
        foreach (var heading in soughtHeadings)
        {
            if (FindColumnHeaded(Normalize(heading), headerRows, candidates) is { } column)
            {
                return column;
            }
        }

        if (chosenHeading is null && candidates is [var onlyColumn])
        {
            return onlyColumn;
        }

        throw NoValueColumn(headerRows, candidates);
    }

    private InputException NoValueColumn(List<CsvRow> headerRows, List<int> candidates)
    {
        var header = headerRows.Find(row => candidates.TrueForAll(row.HasValueIn));
        var headings = header is null ? [] : candidates.ConvertAll(column => header[column]);
        if (chosenHeading is not null)
        {
            return Error(
                $"No column with values has the heading '{chosenHeading}'. {Spelling.Suggest(chosenHeading, headings)}"
            );
        }

        var choices = headings.Count > 0 ? $": {string.Join(", ", headings)}" : "";
        return Error(
            $"It is not clear which column has the values. Head it 'reference', or name it in referenceColumn{choices}."
        );
    }

    private decimal ParseValue(CsvRow row, int column, string separator)
    {
        var text = row[column];

        // A comma may always set off thousands. A point may in a file with semicolons, which is how spreadsheets save
        // where the comma is the decimal mark.
        var markMaySetOffThousands = separator == ";" || text.Contains(',', StringComparison.Ordinal);
        if (markMaySetOffThousands && ThreeDigitsAfterMark().IsMatch(text))
        {
            throw Error(
                $"'{text}' may be thousands or decimals. "
                    + "Write it with no thousands separator, or add a fourth decimal.",
                row.Line
            );
        }

        var value = InvariantText.ParseNumber(text.Replace(',', '.'));
        if (value is not (>= 0 and <= Instance.MaxCost))
        {
            throw Error(
                $"'{text}' is no value for an objective. "
                    + "Write a number of zero or more, with no unit and no thousands separator.",
                row.Line
            );
        }

        return value.Value;
    }

    private IEnumerable<Diagnostic> FindWarnings(
        List<ResolvedInstance> instances,
        Dictionary<string, Entry> entries,
        string objective
    )
    {
        var withoutValue = instances.FindAll(instance => instance.Reference is null);
        if (withoutValue.Count > 0)
        {
            yield return Warning(withoutValue, "no value", "The best that any run finds stands in.");
        }

        var fromAnotherFolder = instances.FindAll(instance =>
            entries.GetValueOrDefault(instance.Hash) is { IsForAnotherFolder: true }
        );
        if (fromAnotherFolder.Count > 0)
        {
            yield return Warning(
                fromAnotherFolder,
                "only a row with another folder's path",
                "That row is used; check that it is for the same shop."
            );
        }

        var impossible = instances.FindAll(HasImpossibleReference);
        if (impossible.Count > 0)
        {
            yield return Warning(
                impossible,
                "a value that no schedule can have",
                $"Check that the column is for {objective}, in the instances' units."
            );
        }
    }

    private Diagnostic Warning(List<ResolvedInstance> affected, string finding, string remedy)
    {
        var count = InvariantText.Count(affected.Count, "instance");
        var message = $"The file has {finding} for {count}, such as '{affected[0].Name}'. {remedy}";
        return new Diagnostic(ExperimentDiagnostics.Caveat, message, new Location { File = path });
    }

    private InputException Error(string message, int? line = null) => ExperimentErrors.Invalid(message, path, line);

    /// <summary>The file as split at one separator, and the column that names the instances.</summary>
    private sealed record Layout(string Separator, List<CsvRow> Rows, int NameColumn);

    /// <summary>An instance's value in one row, and whether that row has another folder's path.</summary>
    private sealed record Entry(decimal Value, bool IsForAnotherFolder)
    {
        /// <summary>
        /// A row for another folder may be for another shop, so it cannot contradict the instance's own.
        /// </summary>
        public bool Contradicts(Entry other) => Value != other.Value && IsForAnotherFolder == other.IsForAnotherFolder;
    }
}
