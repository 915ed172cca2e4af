namespace FlowShop.Plugins.Formats;

/// <summary>A machine, and the columns whose times add up to its own.</summary>
internal sealed record MachineColumns(string Name, List<int> Columns)
{
    /// <summary>The machines of a table with columns for each, in the order of the route.</summary>
    /// <param name="judged">The table.</param>
    /// <param name="isRecomputed">
    /// Whether a column's numbers are multiplied or converted. Its heading's measure is then no part of its name.
    /// </param>
    public static List<MachineColumns> Of(JudgedTable judged, Func<int, bool> isRecomputed)
    {
        var groups = GroupByMachine(judged);
        var names = groups.Select((columns, index) => NameOf(columns, index, judged, isRecomputed)).ToList();

        // "Paint (min)" and "Paint (h)" keep their headings, if the user has named both as machines.
        var counts = names.CountBy(name => name).ToDictionary();
        return
        [
            .. groups.Zip(names, (columns, name) =>
                new MachineColumns(counts[name] > 1 ? judged.HeadingOf(columns[0]).Text : name, columns)
            ),
        ];
    }

    /// <summary>The setups may all stand apart, so a machine has the place of its column of work.</summary>
    private static List<List<int>> GroupByMachine(JudgedTable judged)
    {
        var columns = judged.ColumnsOf(ColumnRole.Time);
        var places = columns.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var subjectsWithFixedPart = columns.Where(IsFixedPart).Select(SubjectOf).ToHashSet();
        var groups = columns.GroupBy(KeyOf).Select(group => group.ToList());
        return [.. groups.OrderBy(group => places[group.FirstOrNull(column => !IsFixedPart(column)) ?? group[0]])];

        (string? Name, int? Column) KeyOf(int column)
        {
            if (judged.SavedEntryOf(column)?.Machine is { } saved)
            {
                return (NameKey.Of(saved), null);
            }

            var isShared =
                subjectsWithFixedPart.Contains(SubjectOf(column)) && judged.HeadingOf(column).Text.Length > 0;
            return isShared ? (SubjectOf(column), null) : (null, column);
        }

        string SubjectOf(int column) => NameKey.Of(judged.HeadingOf(column).Subject);

        bool IsFixedPart(int column) =>
            judged.HeadingOf(column).Measure is { IsFixed: true } or { Basis: TimeBasis.PerOrder };
    }

    private static string NameOf(List<int> columns, int index, JudgedTable judged, Func<int, bool> isRecomputed)
    {
        if (judged.SavedEntryOf(columns[0])?.Machine is { } saved)
        {
            return saved;
        }

        if (judged.Table.Header is null)
        {
            return $"{index + 1}";
        }

        var heading = judged.HeadingOf(columns[0]);
        var losesMeasure = columns.Count > 1 || isRecomputed(columns[0]);
        if (losesMeasure && heading.Subject.Length > 0)
        {
            return heading.Subject;
        }

        // A row may begin with a label such as "M1:".
        return judged.Table.IsTransposed ? heading.Text.TrimEnd(':') : heading.Text;
    }
}
