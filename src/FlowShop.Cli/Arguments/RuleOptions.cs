using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flags that give a shop its rules and its calendar.</summary>
internal static class RuleOptions
{
    private static readonly Option<bool> Blocking = CommonOptions.Switch(
        "--blocking",
        "No buffers: a finished job holds its machine until the next is free."
    );
    private static readonly Option<bool> NoWait = CommonOptions.Switch("--no-wait", "Once started, a job never waits.");
    private static readonly Option<bool> SkipZeros = CommonOptions.Switch(
        "--skip-zeros",
        "A job does not visit a machine where its time is zero."
    );
    private static readonly Option<string> ReleaseColumn = CommonOptions.Value(
        "--release-column",
        "COLUMN|none",
        "The times before which the jobs do not start."
    );
    private static readonly Option<string> DueColumn = CommonOptions.Value(
        "--due-column",
        "COLUMN|none",
        "The jobs' due dates."
    );
    private static readonly Option<string> FamilyColumn = CommonOptions.Value(
        "--family-column",
        "COLUMN",
        "The jobs' families, which a changeover table names."
    );
    private static readonly Option<string> SetupsSheet = CommonOptions.Value(
        "--setups-sheet",
        "NAME|N|none",
        "Its sheet, in that file or in the input. Default: one named Setups or Changeovers."
    );
    private static readonly Option<string> Start = CommonOptions.Value(
        "--start",
        "2027-01-04T06:00",
        "When the plan begins. Releases and due dates may then be dates, and plans show clock times."
    );
    private static readonly Option<string> Unit = CommonOptions.Value(
        "--time-unit",
        "seconds|minutes|hours|days",
        "What the times are in, for dates and for converting. Default: as the file says, or minutes."
    );
    private static readonly Option<string> Dates = CommonOptions.Value(
        "--dates",
        "day-first|month-first",
        "How a date such as 03/04/2027 is meant."
    );

    public static Option<string> Setups { get; } =
        CommonOptions.Value("--setups", "FILE", "A changeover table, by job or by family.");

    public static IEnumerable<Option> All =>
        [Blocking, NoWait, SkipZeros, Setups, SetupsSheet, Start, Unit, Dates, ReleaseColumn, DueColumn, FamilyColumn];

    /// <summary>Lays the flags that were given over some options.</summary>
    public static ReadOptions Apply(ParseResult arguments, ReadOptions options) =>
        options with
        {
            Rules =
                options.Rules
                | (arguments.GetValue(Blocking) ? ShopRules.Blocking : 0)
                | (arguments.GetValue(NoWait) ? ShopRules.NoWait : 0)
                | (arguments.GetValue(SkipZeros) ? ShopRules.SkipZeros : 0),
            ReleaseColumn = arguments.GetValue(ReleaseColumn) ?? options.ReleaseColumn,
            DueColumn = arguments.GetValue(DueColumn) ?? options.DueColumn,
            FamilyColumn = arguments.GetValue(FamilyColumn) ?? options.FamilyColumn,
            SetupsFile = arguments.GetValue(Setups) ?? options.SetupsFile,
            SetupsSheet = arguments.GetValue(SetupsSheet) ?? options.SetupsSheet,
            Start = arguments.GetValue(Start) is { } start
                ? Clock.ParseStart(start)
                    ?? throw CommonOptions.Fault(
                        $"{Start.Name} cannot be '{start}'. Write the year first and no time zone, as in 2027-01-04 or \"2027-01-04 06:00\"."
                    )
                : options.Start,
            TimeUnit = arguments.GetValue(Unit) is { } unit
                ? Clock.ParseUnit(unit)
                    ?? throw CommonOptions.Fault(
                        $"{Unit.Name} cannot be '{unit}'. Use seconds, minutes, hours or days."
                    )
                : options.TimeUnit,
            DateOrder = arguments.GetChoice<DateOrder>(Dates) ?? options.DateOrder,
        };
}
