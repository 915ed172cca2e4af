using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace FlowShop.Experiments;

/// <summary>Gives instances their reference values from a CSV file. The column of names is the one that names most of them.</summary>
internal sealed partial class ReferenceTable(string path, string? column)
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];
    private static readonly string[] ValueHeadings =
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

    private sealed record Row(int Line, string[] Cells)
    {
        public string this[int index] => index < Cells.Length ? Cells[index] : "";
    }

    public List<PlannedInstance> Apply(
        List<PlannedInstance> instances,
        Objective objective,
        List<Diagnostic> diagnostics
    )
    {
        var known = instances
            .SelectMany(instance =>
                new[] { instance.Name, instance.Source, instance.Shop.Name }.Select(name => (name, instance))
            )
            .ToLookup(entry => entry.name, entry => entry.instance, StringComparer.OrdinalIgnoreCase);
        IEnumerable<PlannedInstance> Named(string cell) =>
            known.Contains(cell) ? known[cell] : known[Path.GetFileNameWithoutExtension(cell.Replace('\\', '/'))];

        var text = TextFile.Read(path);
        var (separator, rows, names, found) = Separators
            .Select(separator => (separator, rows: Split(text, separator)))
            .SelectMany(table =>
                Enumerable
                    .Range(0, table.rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max())
                    .Select(index =>
                        (
                            table.separator,
                            table.rows,
                            index,
                            found: table.rows.Count(row => row.Cells.Length > 1 && Named(row[index]).Any())
                        )
                    )
            )
            .DefaultIfEmpty()
            .MaxBy(reading => reading.found);
        if (found == 0)
        {
            throw Fault(
                $"No row names an instance of the experiment. Give a column of names such as '{instances[0].Name}', and one of values."
            );
        }

        var listed = rows.FindAll(row => Named(row[names]).Any());
        var values = ValueColumn(rows.TakeWhile(row => row != listed[0]).ToList(), listed, names, objective);
        var references = new Dictionary<string, decimal>();
        var elsewhere = new HashSet<string>();

        // A row whose path is the instance's own goes before one that only has its name.
        var matches =
            from row in listed
            where row[values].Length > 0
            from instance in Named(row[names])
            select (row, instance, IsElsewhere: IsElsewhere(row[names], instance));
        foreach (var (row, instance, isElsewhere) in matches.OrderBy(match => match.IsElsewhere))
        {
            var value = Number(row, values, separator);
            if (references.TryAdd(instance.Hash, value) && isElsewhere)
            {
                elsewhere.Add(instance.Hash);
            }
            else if (references[instance.Hash] != value && isElsewhere == elsewhere.Contains(instance.Hash))
            {
                throw Fault($"'{instance.Name}' has a second, different value here. Keep one row for it.", row.Line);
            }
        }

        instances = instances.ConvertAll(instance =>
            references.TryGetValue(instance.Hash, out var value) ? instance with { Reference = value } : instance
        );
        Warn(instance => instance.Reference is null, "no value", "The best that any run finds stands in.");
        Warn(
            instance => elsewhere.Contains(instance.Hash),
            "only a row with another folder's path",
            "That row is used; check that it is for the same shop."
        );
        Warn(
            instance =>
                instance.Reference > instance.WorstValue(objective)
                || (
                    instance.Reference > 0
                    && instance.Reference < instance.Shop.ToValue(objective, instance.Shop.TrivialBoundFor(objective))
                ),
            "a value that no schedule can have",
            $"Check that the column is for {Identifier.Of(objective)}, in the instances' units."
        );
        return instances;

        void Warn(Predicate<PlannedInstance> holds, string finding, string remedy)
        {
            if (instances.FindAll(holds) is [var first, ..] all)
            {
                diagnostics.Add(
                    new(
                        ExperimentDiagnostics.Caveat,
                        $"The file has {finding} for {Words.Count(all.Count, "instance")}, such as '{first.Name}'. {remedy}",
                        new Location { File = path }
                    )
                );
            }
        }
    }

    private static List<Row> Split(string text, string separator)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
            }
        );
        var rows = new List<Row>();
        while (parser.Read())
        {
            rows.Add(new(parser.RawRow, [.. parser.Record!.Select(cell => cell.Trim())]));
        }

        return rows;
    }

    private static bool IsElsewhere(string cell, PlannedInstance instance) =>
        Path.GetFileName(Path.GetDirectoryName(cell.Replace('\\', '/'))) is [not '.', ..] folder
        && File.Exists(instance.Source)
        && !folder.Equals(
            Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(instance.Source))),
            StringComparison.OrdinalIgnoreCase
        );

    private static string Bare(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private int ValueColumn(List<Row> above, List<Row> listed, int names, Objective objective)
    {
        var filled = Enumerable
            .Range(0, listed.Max(row => row.Cells.Length))
            .Where(index => index != names && listed.Exists(row => row[index].Length > 0))
            .ToList();
        foreach (
            var heading in column is null ? [.. ValueHeadings, Bare(Identifier.Of(objective))] : new[] { Bare(column) }
        )
        {
            if (above.SelectMany(row => filled.Where(index => Bare(row[index]) == heading)).ToList() is [var index, ..])
            {
                return index;
            }
        }

        var headings = above.Find(row => filled.TrueForAll(index => row[index].Length > 0)) is { } header
            ? filled.ConvertAll(index => header[index])
            : [];
        return column is not null
                ? throw Fault($"No column with values has the heading '{column}'. {Spelling.Suggest(column, headings)}")
            : filled is [var only] ? only
            : throw Fault(
                $"It is not clear which column has the values. Head it 'reference', or name it in referenceColumn{(headings.Count > 0 ? $": {string.Join(", ", headings)}" : "")}."
            );
    }

    private decimal Number(Row row, int index, string separator)
    {
        var text = row[index];
        if (MayBeGrouped().IsMatch(text) && (separator == ";" || text.Contains(',', StringComparison.Ordinal)))
        {
            throw Fault(
                $"'{text}' may be thousands or decimals. Write it with no thousands separator, or add a fourth decimal.",
                row.Line
            );
        }

        return Words.ParseNumber(text.Replace(',', '.')) is >= 0 and <= Instance.MaxCost and var value
            ? value
            : throw Fault(
                $"'{text}' is no value for an objective. Write a number of zero or more, with no unit and no thousands separator.",
                row.Line
            );
    }

    private InputException Fault(string message, int? line = null) =>
        new(ExperimentDiagnostics.InvalidExperiment, message, new Location { File = path, Line = line });

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeGrouped();
}
