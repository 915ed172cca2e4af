using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flags that say how an input is read.</summary>
internal static class ReadingOptions
{
    private const int BytesPerMegabyte = 1024 * 1024;

    /// <summary>An input is held in one array, and this keeps its size well within an array's.</summary>
    private const int HighestMaxMegabytes = 1000;

    private const int HighestMaxDepth = 10_000;

    public static Option<string> Reading { get; } =
        Flag.WithValue("--reading", "FILE", "A reading that 'flowshop read' saved. Other flags go before it.");

    public static Option<bool> Strict { get; } =
        Flag.Switch("--strict", "Refuse the input if anything that could change the plan is guessed or left out.");

    public static Option<string> Sheet { get; } =
        Flag.WithValue("--sheet", "NAME|N", "The sheet of a workbook. Default: the first with a table.");

    public static Option<string> Instance { get; } =
        Flag.WithValue("--instance", "NAME|N", "One of several instances in the file. Default: the first.");

    public static Option<string> JobColumn { get; } =
        Flag.WithValue("--job-column", "COLUMN", "The jobs' names: a heading, a letter or a number.");

    public static Option<string> WeightColumn { get; } =
        Flag.WithValue("--weight-column", "COLUMN|none", "The jobs' weights.");

    public static Option<string> MachineColumns { get; } =
        Flag.WithValue(
            "--machine-columns",
            "A,B,C",
            "The machines in their order; with --time-column, the column of their names."
        );

    public static Option<string> TimeColumn { get; } =
        Flag.WithValue("--time-column", "COLUMN", "The times, where a row is an operation.");

    public static Option<string> MaxOperations { get; } =
        Flag.WithValue("--max-operations", "N", "The most jobs × machines. Default: 20000000.");

    public static Option<string> MaxMegabytes { get; } =
        Flag.WithValue("--max-megabytes", "N", "The largest input, also after unzipping. Default: 256.");

    public static Option<string> MaxDepth { get; } =
        Flag.WithValue("--max-depth", "N", "The deepest nesting in JSON. Default: 64.");

    /// <summary>As the help lists them.</summary>
    public static IEnumerable<Option> All =>
        [
            Reading,
            Strict,
            .. OrderOptions.All,
            .. RuleOptions.All,
            .. CalendarOptions.All,
            CommonOptions.JobsIn,
            Sheet,
            Instance,
            JobColumn,
            WeightColumn,
            MachineColumns,
            TimeColumn,
            MaxOperations,
            MaxMegabytes,
            MaxDepth,
        ];

    public static ReadOptions Parse(ParseResult arguments) => Override(new ReadOptions(), arguments);

    /// <summary>Changes the options for which a flag was given. Every command that reads a shop comes here.</summary>
    public static ReadOptions Override(ReadOptions options, ParseResult arguments) =>
        OverrideOtherGroups(options, arguments) with
        {
            ReadingFile = arguments.GetValue(Reading) ?? options.ReadingFile,
            Strict = arguments.GetValue(Strict) || options.Strict,
            JobsIn = arguments.GetChoice<JobsIn>(CommonOptions.JobsIn) ?? options.JobsIn,
            Sheet = arguments.GetValue(Sheet) ?? options.Sheet,
            Instance = arguments.GetValue(Instance) ?? options.Instance,
            JobColumn = arguments.GetValue(JobColumn) ?? options.JobColumn,
            WeightColumn = arguments.GetValue(WeightColumn) ?? options.WeightColumn,
            MachineColumns = arguments.GetValue(MachineColumns) is { } machines
                ? SequenceText.SplitAtCommas(machines)
                : options.MachineColumns,
            TimeColumn = arguments.GetValue(TimeColumn) ?? options.TimeColumn,
            MaxOperations = arguments.GetLong(MaxOperations, least: 1, Array.MaxLength) ?? options.MaxOperations,
            MaxBytes = ParseMaxBytes(arguments) ?? options.MaxBytes,
            MaxDepth = arguments.GetInt(MaxDepth, least: 1, HighestMaxDepth) ?? options.MaxDepth,
            Options = CommonOptions.ParsePluginOptions(arguments),
        };

    private static ReadOptions OverrideOtherGroups(ReadOptions options, ParseResult arguments)
    {
        options = OrderOptions.Override(options, arguments);
        options = RuleOptions.Override(options, arguments);
        return CalendarOptions.Override(options, arguments);
    }

    private static int? ParseMaxBytes(ParseResult arguments) =>
        arguments.GetInt(MaxMegabytes, least: 1, HighestMaxMegabytes) * BytesPerMegabyte;
}
