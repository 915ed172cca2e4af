using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flags that give a shop its rules, its constraints and its clock.</summary>
internal static class RuleOptions
{
    public static Option<bool> Blocking { get; } =
        Flag.Switch("--blocking", "No buffers: a finished job holds its machine until the next is free.");

    public static Option<bool> NoWait { get; } = Flag.Switch("--no-wait", "Once started, a job never waits.");

    public static Option<bool> SkipZeros { get; } =
        Flag.Switch("--skip-zeros", "A job does not visit a machine where its time is zero.");

    public static Option<string> Setups { get; } =
        Flag.WithValue("--setups", "FILE", "A changeover table, by job or by family.");

    public static Option<string> SetupsSheet { get; } =
        Flag.WithValue(
            "--setups-sheet",
            "NAME|N|none",
            "Its sheet, in that file or in the input. Default: one named Setups or Changeovers."
        );

    public static Option<string> Start { get; } =
        Flag.WithValue(
            "--start",
            "2027-01-04T06:00",
            "When the plan begins. Releases and due dates may then be dates, and plans show clock times."
        );

    public static Option<string> TimeUnit { get; } =
        Flag.WithValue(
            "--time-unit",
            "seconds|minutes|hours|days",
            "The unit of the results, and of times that give none. Default: as the file says, or minutes."
        );

    public static Option<string> Dates { get; } =
        Flag.WithValue("--dates", "day-first|month-first", "How a date such as 03/04/2027 is meant.");

    public static Option<string> ReleaseColumn { get; } =
        Flag.WithValue("--release-column", "COLUMN|none", "The times before which the jobs do not start.");

    public static Option<string> DueColumn { get; } =
        Flag.WithValue("--due-column", "COLUMN|none", "The jobs' due dates.");

    public static Option<string> FamilyColumn { get; } =
        Flag.WithValue("--family-column", "COLUMN", "The jobs' families, which a changeover table names.");

    public static Option<string> DeadlineColumn { get; } =
        Flag.WithValue("--deadline-column", "COLUMN|none", "The times by which the jobs must end, whatever it costs.");

    public static Option<string> AfterColumn { get; } =
        Flag.WithValue(
            "--after-column",
            "COLUMN|none",
            "The jobs that each must come after. Default: one headed After or Predecessors."
        );

    public static Option<string> First { get; } = Flag.WithValue("--first", "JOB", "The job that must come first.");

    public static Option<string> Last { get; } = Flag.WithValue("--last", "JOB", "The job that must come last.");

    /// <summary>As the help lists them.</summary>
    public static IEnumerable<Option> All =>
        [
            Blocking,
            NoWait,
            SkipZeros,
            Setups,
            SetupsSheet,
            Start,
            TimeUnit,
            Dates,
            ReleaseColumn,
            DueColumn,
            FamilyColumn,
            DeadlineColumn,
            AfterColumn,
            First,
            Last,
        ];

    /// <summary>Changes the options for which a flag was given. A switch can add a rule, but not remove one.</summary>
    public static ReadOptions Override(ReadOptions options, ParseResult arguments) =>
        options with
        {
            Rules = options.Rules | ParseSwitches(arguments),
            ReleaseColumn = arguments.GetValue(ReleaseColumn) ?? options.ReleaseColumn,
            DueColumn = arguments.GetValue(DueColumn) ?? options.DueColumn,
            FamilyColumn = arguments.GetValue(FamilyColumn) ?? options.FamilyColumn,
            DeadlineColumn = arguments.GetValue(DeadlineColumn) ?? options.DeadlineColumn,
            AfterColumn = arguments.GetValue(AfterColumn) ?? options.AfterColumn,
            FirstJob = arguments.GetValue(First) ?? options.FirstJob,
            LastJob = arguments.GetValue(Last) ?? options.LastJob,
            SetupsFile = arguments.GetValue(Setups) ?? options.SetupsFile,
            SetupsSheet = arguments.GetValue(SetupsSheet) ?? options.SetupsSheet,
            Start = arguments.GetDateTime(Start) ?? options.Start,
            TimeUnit = arguments.GetTimeUnit(TimeUnit) ?? options.TimeUnit,
            DateOrder = arguments.GetChoice<DateOrder>(Dates) ?? options.DateOrder,
        };

    private static ShopRules ParseSwitches(ParseResult arguments)
    {
        var rules = ShopRules.None;
        if (arguments.GetValue(Blocking))
        {
            rules |= ShopRules.Blocking;
        }

        if (arguments.GetValue(NoWait))
        {
            rules |= ShopRules.NoWait;
        }

        if (arguments.GetValue(SkipZeros))
        {
            rules |= ShopRules.SkipZeros;
        }

        return rules;
    }
}
