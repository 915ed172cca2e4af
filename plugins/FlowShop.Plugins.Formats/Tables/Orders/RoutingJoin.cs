namespace FlowShop.Plugins.Formats;

/// <summary>The routings that some orders use, and which of them each order has.</summary>
/// <param name="Products">The products that are ordered, with their rows in the routings.</param>
/// <param name="ProductOfJob">Each order's number in <paramref name="Products"/>.</param>
internal sealed record RoutingJoin(JobList Products, int[] ProductOfJob)
{
    private const int MostListedProducts = 20;

    /// <exception cref="InputException">An order names no product, or one with no routing or with two.</exception>
    public static RoutingJoin Of(JudgedTable orders, JobList jobs, JudgedTable routings)
    {
        var keyColumn = orders.Context.KeyColumn!.Value;
        var keysOfJobs = jobs.Rows.ConvertAll(job => NameKey.Of(jobs.Table.TextAt(job.Row, keyColumn)));

        // The other products' routings may be faulty, or for another line. Neither matters to this plan.
        var ordered = keysOfJobs.ToHashSet();
        var all = JobList.Read(routings);
        var products = all.Keeping(product =>
            all.Names[product].Length > 0 && ordered.Contains(NameKey.Of(all.Names[product]))
        );
        var numbers = NumberByKey(products, routings);
        RequireRoutingForEach(jobs, keysOfJobs, numbers, keyColumn, routings);

        var isByProduct = orders.HeadingOf(keyColumn).Has(OrderWords.Product) || ordered.Count < keysOfJobs.Count;
        var unordered = products.SkippedNames.Except(jobs.SkippedNames).ToList();
        if (!isByProduct && unordered.Count > 0)
        {
            routings.Context.Findings.Ask(
                GuessKind.Notes,
                $"These have times but are not among the orders, and are not planned: {Quoting.List(unordered)}.",
                "To plan them, add them to the orders."
            );
        }

        var setups = products.SkippedNames.Where(name => MeasureParser.Parse(name) is ({ IsFixed: true }, ""));
        if (setups.FirstOrDefault() is { } setup)
        {
            routings.Context.Findings.LeftOut(
                $"{Quoting.Quote(setup)} is no product, and its times are not used. "
                    + "Give setups in columns of their own, headed such as 'Saw setup (min)'."
            );
        }

        if (routings.ColumnOf(ColumnRole.Machine) is { } machineColumn)
        {
            WarnOfStrayOperations(all, ordered, machineColumn, routings.Context.Findings);
        }

        return new RoutingJoin(products, [.. keysOfJobs.Select(key => numbers[key])]);
    }

    /// <summary>The jobs, each with the rows of its routing, to read what the routings say of it.</summary>
    public JobList RowsOf(JobList jobs)
    {
        var rowsOfProducts = Products.Rows.ToLookup(row => row.Job, row => row.Row);
        var rows = ProductOfJob.SelectMany(
            (product, job) => rowsOfProducts[product].Select(row => new JobRow(job, row))
        );
        return new JobList(Products.Table, jobs.Names, [.. rows]);
    }

    /// <summary>A slip in one row's product would silently take that operation out of its routing.</summary>
    private static void WarnOfStrayOperations(
        JobList all,
        HashSet<string> ordered,
        int machineColumn,
        Findings findings
    )
    {
        var machines = all.Rows.ToLookup(row => row.Job, row => all.Table[row.Row, machineColumn]);
        foreach (var (index, (product, row)) in all.Rows.Index())
        {
            if (IsOrdered(product) || machines[product].Count() > 1)
            {
                continue;
            }

            var neighbours = all.Rows.Skip(index - 1).Take(index == 0 ? 2 : 3).Select(other => other.Job);
            var machine = all.Table[row, machineColumn];
            if (neighbours.FirstOrNull(other => IsOrdered(other) && !machines[other].Contains(machine)) is { } lacking)
            {
                findings.Ask(
                    GuessKind.Notes,
                    $"The one operation of {Quoting.Quote(all.Names[product])} is not used, "
                        + $"and {Quoting.Quote(all.Names[lacking])} beside it lacks that machine.",
                    "If the name is a slip, mend it.",
                    all.Table.Locate(row, machineColumn)
                );
            }
        }

        bool IsOrdered(int product) => ordered.Contains(NameKey.Of(all.Names[product]));
    }

    private static Dictionary<string, int> NumberByKey(JobList products, JudgedTable routings)
    {
        var numbers = new Dictionary<string, int>();
        foreach (var (product, row) in products.Rows)
        {
            var name = products.Names[product];
            if (!numbers.TryAdd(NameKey.Of(name), product) && numbers[NameKey.Of(name)] != product)
            {
                throw new InputException(
                    InputDiagnostics.InvalidName,
                    $"The product {Quoting.Quote(name)} has a second routing here. Keep one.",
                    products.Table.Locate(row, routings.Context.KeyColumn!.Value)
                );
            }
        }

        return numbers;
    }

    private static void RequireRoutingForEach(
        JobList jobs,
        List<string> keysOfJobs,
        Dictionary<string, int> numbers,
        int keyColumn,
        JudgedTable routings
    )
    {
        var table = jobs.Table;
        var lacking = jobs.Rows.FindAll(job => !numbers.ContainsKey(keysOfJobs[job.Job]));
        if (lacking is not [var first, ..])
        {
            return;
        }

        var products = lacking
            .Select(job => table.TextAt(job.Row, keyColumn))
            .Where(name => name.Length > 0)
            .Distinct();
        var message = table[first.Row, keyColumn].IsEmpty
            ? $"The order {Quoting.Quote(jobs.Names[first.Job])} names no product. Give it one, or remove its row."
            : $"There is no routing for {Quoting.List(products, MostListedProducts)}. "
                + $"Add the times to {routings.Table.Grid.Origin}, or mend the name.";
        throw new InputException(InputDiagnostics.InvalidName, message, table.Locate(first.Row, keyColumn));
    }
}
