using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flags that say how an input is read.</summary>
internal static class ReadingOptions
{
    private const int BytesPerMegabyte = 1024 * 1024;

    /// <summary>An input is held in one array, and this keeps its size well within an array's.</summary>
    private const int HighestMaxMegabytes = 1000;

    private const int HighestMaxDepth = 10_000;

    public static Option<string> Sheet { get; } =
        Flag.WithValue("--sheet", "NAME|N", "The sheet of a workbook. Default: the first with a table.");

    public static Option<string> Instance { get; } =
        Flag.WithValue("--instance", "NAME|N", "One of several instances in the file. Default: the first.");

    public static Option<string> JobColumn { get; } =
        Flag.WithValue("--job-column", "COLUMN", "The jobs' names: a heading, a letter or a number.");

    public static Option<string> WeightColumn { get; } =
        Flag.WithValue("--weight-column", "COLUMN", "The jobs' weights.");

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
            .. RuleOptions.All,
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

    public static ReadOptions Parse(ParseResult arguments)
    {
        var defaults = new ReadOptions();
        var withRules = RuleOptions.Override(defaults, arguments);
        return withRules with
        {
            JobsIn = arguments.GetChoice<JobsIn>(CommonOptions.JobsIn),
            Sheet = arguments.GetValue(Sheet),
            Instance = arguments.GetValue(Instance),
            JobColumn = arguments.GetValue(JobColumn),
            WeightColumn = arguments.GetValue(WeightColumn),
            MachineColumns = SequenceText.SplitAtCommas(arguments.GetValue(MachineColumns) ?? ""),
            TimeColumn = arguments.GetValue(TimeColumn),
            MaxOperations = arguments.GetLong(MaxOperations, least: 1, Array.MaxLength) ?? defaults.MaxOperations,
            MaxBytes = ParseMaxBytes(arguments) ?? defaults.MaxBytes,
            MaxDepth = arguments.GetInt(MaxDepth, least: 1, HighestMaxDepth) ?? defaults.MaxDepth,
            Options = CommonOptions.ParsePluginOptions(arguments),
        };
    }

    private static int? ParseMaxBytes(ParseResult arguments) =>
        arguments.GetInt(MaxMegabytes, least: 1, HighestMaxMegabytes) * BytesPerMegabyte;
}
