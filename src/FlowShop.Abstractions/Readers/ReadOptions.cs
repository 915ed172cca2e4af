namespace FlowShop;

/// <summary>What the user says about an input, and how large it may be.</summary>
public sealed record ReadOptions
{
    /// <summary>Which way round a table is; null to tell from its shape.</summary>
    public JobsIn? JobsIn { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1; null for the first with a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>One of a file's several instances, by name or by number from 1; null for the first.</summary>
    public string? Instance { get; init; }

    /// <summary>
    /// A table's column of job names, by heading, letter or number from 1; null to tell from the table.
    /// </summary>
    public string? JobColumn { get; init; }

    /// <summary>A table's column of weights, or <c>none</c>.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>A table's column of releases, or <c>none</c>.</summary>
    public string? ReleaseColumn { get; init; }

    /// <summary>A table's column of due dates, or <c>none</c>.</summary>
    public string? DueColumn { get; init; }

    /// <summary>A table's column of deadlines. No column is taken for these unless it is named here.</summary>
    public string? DeadlineColumn { get; init; }

    /// <summary>A table's column of the jobs that each job comes after, or <c>none</c>.</summary>
    public string? AfterColumn { get; init; }

    /// <summary>The name of the job that must come first, in place of any that the input gives.</summary>
    public string? FirstJob { get; init; }

    /// <summary>The name of the job that must come last, in place of any that the input gives.</summary>
    public string? LastJob { get; init; }

    /// <summary>A table's column of the families that a changeover table names.</summary>
    public string? FamilyColumn { get; init; }

    /// <summary>A table's columns of machines, from first to last.</summary>
    /// <remarks>With <see cref="TimeColumn"/>, it is the one column that holds the machines' names.</remarks>
    public IReadOnlyList<string> MachineColumns { get; init; } = [];

    /// <summary>A table's column of times, if each row is an operation.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>A table's column of quantities, or <c>none</c>.</summary>
    public string? QuantityColumn { get; init; }

    /// <summary>The orders' column that names each one's routing.</summary>
    public string? ProductColumn { get; init; }

    /// <summary>What the times are for, in the columns whose headings leave that open.</summary>
    public TimeBasis? TimeBasis { get; init; }

    /// <summary>How the priorities are meant: those of <see cref="WeightColumn"/>, or of a column headed so.</summary>
    public PriorityKind? Priority { get; init; }

    /// <summary>Whether to leave out the orders whose status is a known word for finished or cancelled.</summary>
    public bool SkipFinished { get; init; }

    /// <summary>The statuses of the orders to leave out. With <c>none</c> all orders are planned.</summary>
    public IReadOnlyList<string> SkipStatuses { get; init; } = [];

    /// <summary>The path of a table with the times of each product. The input then lists the orders.</summary>
    public string? RoutingsFile { get; init; }

    /// <summary>The routings' sheet, in that file or else in the input; or <c>none</c>.</summary>
    public string? RoutingsSheet { get; init; }

    /// <summary>How to read the columns of the table of jobs or orders. Machines are in the order given here.</summary>
    /// <remarks>A setting that names a column, such as <see cref="DueColumn"/>, goes before this.</remarks>
    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    /// <summary>How to read the columns of the routings.</summary>
    public IReadOnlyList<ColumnReading> RoutingColumns { get; init; } = [];

    /// <summary>The path of a saved reading. It gives every setting that these options leave open.</summary>
    public string? ReadingFile { get; init; }

    /// <summary>Whether to refuse an input whose reading draws a warning, such as that of a guess.</summary>
    public bool Strict { get; init; }

    /// <summary>Blocking, no waiting or skipped zeros, beside the rules that the input gives.</summary>
    public ShopRules Rules { get; init; }

    /// <summary>
    /// When the plan begins. It gives dates in the input their meaning, and the shop its
    /// <see cref="FlowShop.Instance.Clock"/>.
    /// </summary>
    public DateTime? Start { get; init; }

    /// <summary>How long a time of 1 is; null for what the input says.</summary>
    /// <remarks>
    /// A table's times in other units are converted to it. If neither gives a unit and there is a <see cref="Start"/>,
    /// it is a minute.
    /// </remarks>
    public TimeSpan? TimeUnit { get; init; }

    /// <summary>
    /// The zone of the start and of all dates, such as <c>Europe/Berlin</c>; null for no summer time.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>How a date such as 03/04/2027 is meant; null to refuse it unless another date shows it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The path of a changeover table.</summary>
    public string? SetupsFile { get; init; }

    /// <summary>The changeover table's sheet, in that file or else in the input.</summary>
    /// <remarks>With <c>none</c> no changeovers are read. Null takes a sheet with a name like Changeovers.</remarks>
    public string? SetupsSheet { get; init; }

    /// <summary>Open hours such as <c>Mon-Fri 06:00-14:00</c>, beside any that the input gives.</summary>
    /// <remarks>They hold for all machines, unless one is named first, as in <c>Paint=Sat 06:00-12:00</c>.</remarks>
    public IReadOnlyList<string> Shifts { get; init; } = [];

    /// <summary>Closed times such as <c>Paint=2027-01-12T08:00/10:30</c>, or <c>Paint=120/270</c>.</summary>
    /// <remarks>Numbers are in the shop's own time. With no machine, all are closed.</remarks>
    public IReadOnlyList<string> Downtimes { get; init; } = [];

    /// <summary>The path of a table of shifts, breaks and holidays, beside any that the input gives.</summary>
    public string? CalendarFile { get; init; }

    /// <summary>The calendar's sheet, or several with commas between, in that file or else in the input.</summary>
    /// <remarks>With <c>none</c> no sheet of the input is used. Null takes those named like Calendar.</remarks>
    public string? CalendarSheet { get; init; }

    /// <summary>The names of machines whose operations may not pause, beside any that the input gives.</summary>
    public IReadOnlyList<string> Unbroken { get; init; } = [];

    /// <summary>By a machine's name, the time from it to the next, in place of any that the input gives.</summary>
    public IReadOnlyDictionary<string, decimal> Transport { get; init; } = new Dictionary<string, decimal>();

    /// <summary>The id of the only reader to offer the input to; null for all.</summary>
    public string? Reader { get; init; }

    /// <summary>The most jobs × machines to accept.</summary>
    public long MaxOperations { get; init; } = 20_000_000;

    /// <summary>The most bytes to accept, also after unzipping.</summary>
    public int MaxBytes { get; init; } = 256 * 1024 * 1024;

    /// <summary>The deepest nesting to accept in JSON.</summary>
    public int MaxDepth { get; init; } = 64;

    /// <summary>Readers' options, keyed <c>PLUGIN.OPTION</c>.</summary>
    public IDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();
}
