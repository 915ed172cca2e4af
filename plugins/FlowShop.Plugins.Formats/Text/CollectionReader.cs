namespace FlowShop.Plugins.Formats;

/// <summary>Instances between lines of prose, as Taillard and the OR-Library give them. Each is a size line and then a matrix or pairs.</summary>
[ExportReader("collection", "Several instances in one text, as Taillard and the OR-Library give them.")]
internal sealed class CollectionReader : IReader
{
    /// <summary>After the size, Taillard gives a seed and two bounds.</summary>
    private const int MostWordsOfASize = 6;

    public Recognition Recognize(ReaderContext context)
    {
        var input = new TextInput(context, TextInput.QuickLook);
        if (
            Split(input) is not [var first, ..] entries
            || (entries.Count == 1 && first.Size == input.Lines[0] && first.Size.Words == 2)
        )
        {
            return Recognition.No;
        }

        var isTaillards = input
            .Lines.Take(3)
            .Any(line =>
                input.TextOf(line).Contains("of jobs", StringComparison.OrdinalIgnoreCase)
                && input.TextOf(line).Contains("seed", StringComparison.OrdinalIgnoreCase)
            );
        return
            isTaillards
            || first.Name is not null
            || (
                first.IsWhole(input)
                && (first.Size.Words == 2 || (first.Size.Words == 5 && first.Rows.TrueForAll(row => row.Words != 5)))
            )
            ? Recognition.Certain
            : Recognition.No;
    }

    public Instance Read(ReaderContext context)
    {
        Requests.RefuseUnused(context, "a collection of instances", hasInstances: true);
        var input = new TextInput(context);
        var entries = Split(input) is [_, ..] found
            ? found
            : throw input.Fault(
                InputDiagnostics.Empty,
                "There is no instance. Each begins with its numbers of jobs and machines."
            );
        var names = entries.Select((entry, index) => entry.Name ?? $"{index + 1}").ToList();
        var picked = context.Request.Instance is { } wanted ? Requests.Pick(wanted, names, "instance") : 0;
        if (context.Request.Instance is null && entries.Count > 1)
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"The file has {entries.Count} instances, and the first was read. For another of {Requests.List(names)}, add --instance NAME.",
                input.Place()
            );
        }

        var entry = entries[picked];
        var part = input.Part(
            [input.Shorten(entry.Size, 2), .. entry.Rows],
            entry.Name ?? (entries.Count > 1 ? $"{input.Name}-{picked + 1}" : input.Name)
        );
        return entry.HasPairs(input)
            ? PairsReader.Read(part, context)
            : MatrixReader.Read(part, context, hasMachineRows: entry.Size.Words > 2);
    }

    private static List<Entry> Split(TextInput input)
    {
        var (entries, name, followsText, hasRoutes) = (new List<Entry>(), (string?)null, true, false);
        foreach (var line in input.Lines)
        {
            var first = input.First(line);
            if (
                input.TextOf(first) is not ([>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..])
                || (line.Words <= 12 && input.Counts(line).Count(count => count is null) > line.Words / 2)
            )
            {
                name =
                    line.Words == 2 && input.TextOf(first).Equals("instance", StringComparison.OrdinalIgnoreCase)
                        ? input.TextOf(input.Next(line, first)).ToString()
                        : name;
                followsText = !input.TextOf(line).Trim().Equals("Machines", StringComparison.OrdinalIgnoreCase);
                hasRoutes = !followsText;
                continue;
            }

            // A heading such as "Machines" or "Reldue" goes on with the instance before it.
            var isSize =
                !(hasRoutes && entries.Count > 0)
                && line.Words is >= 2 and <= MostWordsOfASize
                && input.Counts(line) is [> 0, > 0, ..] counts
                && !counts.Contains(null);
            if (
                isSize
                && (
                    entries.Count == 0
                    || (
                        entries[^1].Rows.Count > 0
                        && (
                            followsText
                                ? name is not null || line.Words == entries[0].Size.Words
                                : line.Words == 2 && entries[^1].IsWhole(input) && entries[^1].Rows[0].Words != 2
                        )
                    )
                )
            )
            {
                entries.Add(new(name, line));
                name = null;
            }
            else
            {
                entries.LastOrDefault()?.Add(line);
            }

            followsText = false;
        }

        return entries;
    }

    private sealed record Entry(string? Name, Line Size)
    {
        private long _values;

        public List<Line> Rows { get; } = [];

        public void Add(Line row)
        {
            Rows.Add(row);
            _values += row.Words;
        }

        public bool IsWhole(TextInput input) =>
            input.Counts(Size) is [{ } jobs, { } machines, ..]
            && (_values == (Int128)jobs * machines || (_values == 2 * (Int128)jobs * machines && HasPairs(input)));

        public bool HasPairs(TextInput input) =>
            input.Counts(Size) is [{ } jobs, { } machines, ..]
            && Rows.Count > 0
            && Rows[0].Words == 2 * (Int128)machines
            && _values != (Int128)jobs * machines
            && Size.Words == 2;
    }
}
