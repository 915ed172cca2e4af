namespace FlowShop.Plugins.Formats;

/// <summary>The jobs of a table, or the products of its routings, each with its name and its rows.</summary>
/// <param name="Table">The table, with only the rows of these jobs.</param>
/// <param name="Names">The names, by number.</param>
/// <param name="Rows">Each row with its job, from top to bottom.</param>
internal sealed record JobList(Table Table, List<string> Names, List<JobRow> Rows)
{
    /// <summary>Stands between the parts of a name that several columns give.</summary>
    private const char Separator = '/';

    /// <summary>The names of the jobs that were left out.</summary>
    public List<string> SkippedNames { get; init; } = [];

    public static JobList Read(JudgedTable judged)
    {
        var context = judged.Context;
        List<int> columns = context is { Part: TablePart.Routings, KeyColumn: { } key }
            ? [key]
            : judged.ColumnsOf(ColumnRole.Job);
        if (judged.HasRowForEachOperation)
        {
            return OfOperations(judged.Table, columns);
        }

        var table = judged.Table;
        var names =
            context.Part == TablePart.Orders
                ? NameOrders(table, columns, context.KeyColumn!.Value)
                : Name(table, columns);
        return new JobList(table, names, [.. table.Rows.Select((row, job) => new JobRow(job, row))]);
    }

    /// <summary>Only some of the jobs, numbered anew.</summary>
    public JobList Keeping(Func<int, bool> isKept)
    {
        var kept = Enumerable.Range(0, Names.Count).Where(isKept).ToList();
        if (kept.Count == Names.Count)
        {
            return this;
        }

        var numbers = kept.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var keptRows = Rows.FindAll(row => numbers.ContainsKey(row.Job));
        var table = Table with { Rows = keptRows.ConvertAll(row => row.Row) };
        return new JobList(
            table,
            kept.ConvertAll(job => Names[job]),
            keptRows.ConvertAll(row => row with { Job = numbers[row.Job] })
        )
        {
            SkippedNames = [.. Names.Where((_, job) => !numbers.ContainsKey(job))],
        };
    }

    private static List<string> Name(Table table, List<int> columns) =>
        columns switch
        {
            [] => [.. Enumerable.Range(1, table.Rows.Count).Select(number => $"{number}")],
            [var only] => table.Rows.ConvertAll(row => table.TextAt(row, only)),
            _ => table.Rows.ConvertAll(row => Join(columns.Select(column => table.TextAt(row, column)))),
        };

    private static string Join(IEnumerable<string> parts) =>
        string.Join(Separator, parts.Where(part => part.Length > 0));

    /// <summary>An order with several lines is named with each line's product, and then with a count.</summary>
    private static List<string> NameOrders(Table table, List<int> columns, int productColumn)
    {
        var names = Name(table, columns.Count > 0 ? columns : [productColumn]);
        for (var job = 1; job < names.Count; job++)
        {
            // An order's name may stand only in its first line, as it does in merged cells.
            names[job] = names[job].Length > 0 ? names[job] : names[job - 1];
        }

        if (columns.Count > 0 && !columns.Contains(productColumn))
        {
            names = RenameRepeated(names, (job, _) => Join([names[job], table.TextAt(table.Rows[job], productColumn)]));
        }

        return RenameRepeated(names, (job, count) => Join([names[job], $"{count}"]));
    }

    /// <param name="names">The names so far.</param>
    /// <param name="rename">Gives a name from a job's number, and from how many so far have had its name.</param>
    private static List<string> RenameRepeated(List<string> names, Func<int, int, string> rename)
    {
        var totals = names.CountBy(name => name).ToDictionary();
        var counts = new Dictionary<string, int>();
        var renamed = new List<string>(names.Count);
        foreach (var (job, name) in names.Index())
        {
            counts[name] = counts.GetValueOrDefault(name) + 1;
            renamed.Add(totals[name] > 1 && name.Length > 0 ? rename(job, counts[name]) : name);
        }

        return renamed;
    }

    private static JobList OfOperations(Table table, List<int> columns)
    {
        var indices = columns.ConvertAll(column => new NameIndex(table, column, "job"));
        var numbersByName = new OrderedDictionary<string, int>();
        var rows = new List<JobRow>(table.Rows.Count);
        foreach (var row in table.Rows)
        {
            // A job's name may stand only in its first row, as it does in merged cells.
            var continuesJob = table[row, columns[0]].IsEmpty && rows.Count > 0;
            rows.Add(new JobRow(continuesJob ? rows[^1].Job : NumberOf(row), row));
        }

        return new JobList(table, indices is [var index] ? index.Names : [.. numbersByName.Keys], rows);

        int NumberOf(int row)
        {
            if (indices is [var only])
            {
                return only.GetOrAdd(row);
            }

            var name = Join(indices.Select(names => names.Names[names.GetOrAdd(row)]));
            numbersByName.TryAdd(name, numbersByName.Count);
            return numbersByName[name];
        }
    }
}
