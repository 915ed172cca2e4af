using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Builds the shop from its judged tables: one with jobs and times, or orders and their routings.</summary>
internal sealed class ShopAssembler
{
    private readonly JudgedTable _orders;

    /// <summary>The routings, or else the same table as the orders.</summary>
    private readonly JudgedTable _routings;

    private readonly TimeColumns _timeColumns;
    private readonly List<MachineColumns> _machinesOfColumns;
    private readonly List<int> _dayNumberColumns;

    /// <summary>Shows the reading at once, so that the user sees it even if the shop is refused.</summary>
    public ShopAssembler(JudgedTable orders, JudgedTable? routings)
    {
        _orders = orders;
        _routings = routings ?? orders;
        _timeColumns = new TimeColumns(_routings);
        _dayNumberColumns = DayNumbers.ColumnsIn(orders);

        var hasQuantities = orders.ColumnOf(ColumnRole.Quantity) is not null;
        _machinesOfColumns = _routings.HasRowForEachOperation
            ? []
            : MachineColumns.Of(_routings, column => _timeColumns.IsRecomputed(column, hasQuantities));
        new RoleReport(orders).Deliver(routings is null ? _machinesOfColumns : [], _dayNumberColumns);
        if (routings is not null)
        {
            new RoleReport(routings).Deliver(_machinesOfColumns, dayNumberColumns: []);
        }
    }

    public ShopUnits Units => _timeColumns.Units.WithStart(Context.Request.Start);

    private TableContext Context => _orders.Context;

    public Instance Build()
    {
        RequireTimes();
        _timeColumns.Check(_orders);

        var jobs = new OrderStatus(_orders, JobList.Read(_orders)).Filter();
        RequireOwnNames(jobs);

        var join = _routings == _orders ? null : RoutingJoin.Of(_orders, jobs, _routings);
        var items = join?.Products ?? jobs;
        var times = _routings.HasRowForEachOperation
            ? TimeTable.OfOperations(_routings, items)
            : TimeTable.OfItems(_routings, items, _machinesOfColumns);
        InputLimits.CheckOperations(Context.Reader, (long)jobs.Names.Count * times.Machines.Count);

        var builder = new InstanceBuilder(times.Machines.Select(machine => machine.Name))
        {
            Name = Path.GetFileNameWithoutExtension(Context.Reader.Source),
            Locator = LocatorOf(jobs, _orders.ColumnOf(ColumnRole.Job), times, join?.ProductOfJob),
        };
        var rounding = AddJobs(builder, jobs, times, join?.ProductOfJob);
        AddClock(builder);
        new Priorities(_orders, jobs).AddTo(builder);

        // The orders come last, so that what they say of a job replaces what its routing says.
        if (join is not null)
        {
            new JobDetailReader(_routings, join.RowsOf(jobs), builder).ReadFamiliesAndAttributes();
        }

        var details = new JobDetailReader(_orders, jobs, builder);
        details.ReadDates(new DateCells(_orders, jobs.Table, Units, rounding, _dayNumberColumns));
        details.ReadPrecedence();
        details.ReadFamiliesAndAttributes();
        return builder.Build();
    }

    /// <summary>Makes the function that gives a message the cell of a job, a machine or an operation.</summary>
    /// <remarks>
    /// The shop keeps the function. This method is static so that the function does not keep the reader's context
    /// alive.
    /// </remarks>
    private static Func<int?, int?, Location?> LocatorOf(
        JobList jobs,
        int? jobColumn,
        TimeTable times,
        int[]? itemOfJob
    )
    {
        var firstRows = jobs.Rows.DistinctBy(row => row.Job).Select(row => row.Row).ToArray();
        return (job, machine) =>
            (job, machine) switch
            {
                ({ } index, { } place) => times.Locate(itemOfJob?[index] ?? index, place),
                ({ } index, null) => jobs.Table.Locate(firstRows[index], jobColumn ?? jobs.Table.Columns[0]),
                (null, { } place) => times.Locate(place),
                _ => jobs.Table.Grid.Origin,
            };
    }

    private void RequireTimes()
    {
        if (_routings.ColumnOf(ColumnRole.Time) is not null)
        {
            return;
        }

        var table = _routings.Table;
        var numeric = table.Columns.FindAll(column =>
            _routings.CountsOf(column).HasNumbers && _routings.VerdictOf(column).Role == ColumnRole.Unused
        );
        if (!_routings.HasRowForEachOperation || numeric.Count == 0)
        {
            throw TableLayout.NoTimes(table, Context);
        }

        throw new InputException(
            InputDiagnostics.UnknownLayout,
            "It is not clear which column has the operations' times. "
                + $"Name one of {Quoting.List(numeric.Select(table.NameOf))} "
                + $"with {Context.NameOf(RequestSetting.TimeColumn)}.",
            table.Grid.Origin
        );
    }

    private void RequireOwnNames(JobList jobs)
    {
        if (!_orders.HasRowForEachOperation && FaultyNames.Find(jobs.Names) is { } job)
        {
            var remedy = $"name the column of names with {Context.NameOf(RequestSetting.JobColumn)}";
            var column = _orders.ColumnOf(ColumnRole.Job) ?? jobs.Table.Columns[0];
            throw FaultyNames.Refusal(jobs.Names[job], "job", remedy, jobs.Table.Locate(jobs.Rows[job].Row, column));
        }
    }

    /// <returns>How the times were rounded.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rounding AddJobs(InstanceBuilder builder, JobList jobs, TimeTable times, int[]? itemOfJob)
    {
        var quantityColumn = _timeColumns.NeedQuantities ? _orders.ColumnOf(ColumnRole.Quantity) : null;
        var quantities = quantityColumn is { } column ? OrderQuantities.Read(_orders, jobs, column) : null;
        var cells = new TimeCells(_routings, times, _timeColumns);
        var rounding = new Rounding(builder, TotalWork, jobs.Names.Count);
        var timesOfJob = new decimal[times.Machines.Count];

        builder.Reserve(jobs.Names.Count);
        for (var job = 0; job < jobs.Names.Count; job++)
        {
            Context.Reader.CancellationToken.ThrowIfCancellationRequested();
            for (var machine = 0; machine < timesOfJob.Length; machine++)
            {
                timesOfJob[machine] = rounding.Down(TimeOf(cells, job, machine));
            }

            try
            {
                builder.AddJob(jobs.Names[job], timesOfJob);
            }
            catch (InputException refusal)
            {
                var machine = times.Machines.FindIndex(machine => machine.Name == refusal.Diagnostic.Location?.Machine);
                throw Refusals.At(refusal, times.Locate(itemOfJob?[job] ?? job, Math.Max(0, machine)));
            }
        }

        cells.Finish();
        rounding.Report(Context.Reader);
        return rounding;

        decimal TimeOf(TimeCells source, int job, int machine) =>
            source.Read(itemOfJob?[job] ?? job, machine, quantities?[job] ?? 1, jobs.Names[job]);

        // It has cells of its own, so that no blank is counted twice.
        double TotalWork()
        {
            var counted = new TimeCells(_routings, times, _timeColumns);
            var machines = Enumerable.Range(0, times.Machines.Count);
            return Enumerable
                .Range(0, jobs.Names.Count)
                .Sum(job => machines.Sum(machine => (double)TimeOf(counted, job, machine)));
        }
    }

    /// <summary>With no known unit the host adds the request's clock, and says that it took minutes.</summary>
    private void AddClock(InstanceBuilder builder)
    {
        var ofHost = Context.Reader.Request;
        var isKnownToHost = ofHost.Start is not null && ofHost.TimeZone == Context.Request.TimeZone;
        var isLeftToHost = _timeColumns.Units.Shop is null && isKnownToHost;
        if (Context.Request.Start is not { } start || isLeftToHost)
        {
            return;
        }

        builder.Clock = new Clock(start, Units.Shop!.Value) { TimeZone = Context.Request.TimeZone };
        if (_timeColumns.Units.Shop is null)
        {
            Context.Findings.Guess("The times were taken for minutes. Put their unit in the headings, as in (min).");
        }
    }
}
