using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flags that say how an input is read.</summary>
internal static class ReadingOptions
{
    private static readonly Option<string> Sheet = CommonOptions.Value(
        "--sheet",
        "NAME|N",
        "The sheet of a workbook. Default: the first with a table."
    );
    private static readonly Option<string> Instance = CommonOptions.Value(
        "--instance",
        "NAME|N",
        "One of several instances in the file. Default: the first."
    );
    private static readonly Option<string> JobColumn = CommonOptions.Value(
        "--job-column",
        "COLUMN",
        "The jobs' names: a heading, a letter or a number."
    );
    private static readonly Option<string> WeightColumn = CommonOptions.Value(
        "--weight-column",
        "COLUMN",
        "The jobs' weights."
    );
    private static readonly Option<string> MachineColumns = CommonOptions.Value(
        "--machine-columns",
        "A,B,C",
        "The machines in their order; with --time-column, the column of their names."
    );
    private static readonly Option<string> TimeColumn = CommonOptions.Value(
        "--time-column",
        "COLUMN",
        "The times, where a row is an operation."
    );
    private static readonly Option<string> MaxOperations = CommonOptions.Value(
        "--max-operations",
        "N",
        "The most jobs × machines. Default: 20000000."
    );
    private static readonly Option<string> MaxMegabytes = CommonOptions.Value(
        "--max-megabytes",
        "N",
        "The largest input, also after unzipping. Default: 256."
    );
    private static readonly Option<string> MaxDepth = CommonOptions.Value(
        "--max-depth",
        "N",
        "The deepest nesting in JSON. Default: 64."
    );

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
        var usual = new ReadOptions();
        return RuleOptions.Apply(arguments, usual) with
        {
            JobsIn = arguments.GetChoice<JobsIn>(CommonOptions.JobsIn),
            Sheet = arguments.GetValue(Sheet),
            Instance = arguments.GetValue(Instance),
            JobColumn = arguments.GetValue(JobColumn),
            WeightColumn = arguments.GetValue(WeightColumn),
            MachineColumns = arguments.GetValue(MachineColumns) is { } columns ? SequenceText.Split(columns) : [],
            TimeColumn = arguments.GetValue(TimeColumn),
            MaxOperations = arguments.GetWhole(MaxOperations, 1, Array.MaxLength) ?? usual.MaxOperations,
            MaxBytes = (int?)arguments.GetWhole(MaxMegabytes, 1, 1000) << 20 ?? usual.MaxBytes,
            MaxDepth = (int?)arguments.GetWhole(MaxDepth, 1, 10_000) ?? usual.MaxDepth,
            Options = arguments.GetPluginOptions(),
        };
    }
}
