namespace FlowShop.Plugins.Formats;

/// <summary>Tells which way round a section of times is, by its labels, its indexes or its name.</summary>
internal static class TimesLayout
{
    /// <summary>Whether the rows are jobs or machines; null if the section does not say.</summary>
    public static JobsIn? JobsInOf(Section times, SizeLine? size) =>
        ByLabels(times.Labels) ?? ByIndex(times.Indexes.FirstOrDefault() ?? FirstIndexInName(times), size);

    /// <summary>Whether AMPL's "(tr)" says that the matrix is written the other way round.</summary>
    public static bool IsTransposed(Section times) => WordSplitter.FirstBracketed(times.Name) == "(tr)";

    /// <summary>What an index such as <c>1..jobs</c> or <c>1..6</c> counts: jobs, machines or neither.</summary>
    public static KeyKind KindOfIndex(string index, SizeLine? size)
    {
        var last = index.Split("..")[^1].Trim();
        var isJobs = KeyWords.KindOf(last) == KeyKind.Jobs || (size is not null && last == $"{size.Value.Jobs}");
        var isMachines =
            KeyWords.KindOf(last) == KeyKind.Machines || (size is not null && last == $"{size.Value.Machines}");
        return isJobs == isMachines ? KeyKind.Unknown
            : isJobs ? KeyKind.Jobs
            : KeyKind.Machines;
    }

    /// <summary>Refuses machines or columns that are out of order, since either order might be the route.</summary>
    public static void RequireRisingNumbers(TextInput input, Section times)
    {
        var machines = RowLabel.NumbersOf(times.Labels, areJobs: false);
        var route = machines.Distinct().Order().ToList();
        var repeatsRoute = machines.Index().All(machine => machine.Item == route[machine.Index % route.Count]);
        var machinesRise = repeatsRoute || machines.SequenceEqual(machines.Order());
        var columns = times.ColumnNumbers is { } line ? input.AsWholeNumbers(line) : [];
        if (!machinesRise || !columns.SequenceEqual(columns.Order()))
        {
            throw input.Fault(
                InputDiagnostics.UnknownLayout,
                $"The {(machinesRise ? "columns" : "machines")} of {Quoting.Quote(times.Name)} "
                    + "are not in the order of their numbers. Sort them, or number them along the route.",
                times.Heading
            );
        }
    }

    private static JobsIn? ByLabels(List<RowLabel> labels)
    {
        // Labels of rows stand all the way down, and none comes twice. Those of columns stand above the first row.
        var kinds = labels.GroupBy(label => label.IsJob).ToList();
        var ofRows = kinds.FindAll(kind =>
            kind.Any(label => label.Row > 0) && kind.DistinctBy(label => label.Number).Count() == kind.Count()
        );
        if (ofRows is [var rows])
        {
            return rows.Key ? JobsIn.Rows : JobsIn.Columns;
        }

        if (kinds is [var columns] && labels.Count > 1 && labels.TrueForAll(label => label.Row == 0))
        {
            return columns.Key ? JobsIn.Columns : JobsIn.Rows;
        }

        return null;
    }

    /// <summary>The first word in a name such as "times (machines x jobs)"; empty for any other name.</summary>
    private static string FirstIndexInName(Section times) =>
        WordSplitter.AllWords(WordSplitter.FirstBracketed(times.Name)) is [var first, "x" or "by", _] ? first : "";

    private static JobsIn? ByIndex(string index, SizeLine? size) =>
        KindOfIndex(index, size) switch
        {
            KeyKind.Jobs => JobsIn.Rows,
            KeyKind.Machines => JobsIn.Columns,
            _ => null,
        };
}
