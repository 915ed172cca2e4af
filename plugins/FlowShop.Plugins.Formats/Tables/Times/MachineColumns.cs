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
        var columns = judged.ColumnsOf(ColumnRole.Time);
        var hasFixedPart = columns.Where(IsFixedPart).Select(SubjectKeyOf).ToHashSet();
        var machines = new OrderedDictionary<string, MachineColumns>();
        foreach (var column in columns)
        {
            var heading = judged.HeadingOf(column);
            var saved = judged.SavedEntryOf(column)?.Machine;
            var isShared = hasFixedPart.Contains(SubjectKeyOf(column)) && heading.Text.Length > 0;
            var key =
                saved is not null ? NameKey.Of(saved)
                : isShared ? SubjectKeyOf(column)
                : $"\n{column}";
            machines.TryAdd(key, new MachineColumns(saved ?? heading.Text, []));
            machines[key].Columns.Add(column);
        }

        var named = machines.Values.Select((machine, index) => machine with { Name = NameOf(machine, index) }).ToList();

        // "Paint (min)" and "Paint (h)" keep their headings, if the user has named both as machines.
        var repeated = named.CountBy(machine => machine.Name).Where(entry => entry.Value > 1).ToDictionary();
        return
        [
            .. named.Zip(machines.Values, (machine, headed) => repeated.ContainsKey(machine.Name) ? headed : machine),
        ];

        string SubjectKeyOf(int column) => NameKey.Of(judged.HeadingOf(column).Subject);

        bool IsFixedPart(int column) =>
            judged.HeadingOf(column).Measure is { IsFixed: true } or { Basis: TimeBasis.PerOrder };

        string NameOf(MachineColumns machine, int index)
        {
            var first = machine.Columns[0];
            if (judged.SavedEntryOf(first)?.Machine is { } saved)
            {
                return saved;
            }

            if (judged.Table.Header is null)
            {
                return $"{index + 1}";
            }

            var subject = judged.HeadingOf(first).Subject;
            var losesMeasure = machine.Columns.Count > 1 || isRecomputed(first);
            if (losesMeasure && subject.Length > 0)
            {
                return subject;
            }

            // A row may begin with a label such as "M1:".
            return judged.Table.IsTransposed ? machine.Name.TrimEnd(':') : machine.Name;
        }
    }
}
