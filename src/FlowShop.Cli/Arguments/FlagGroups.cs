using System.CommandLine;
using System.CommandLine.Help;

namespace FlowShop.Cli;

/// <summary>Sorts a command's flags under the headings of its help.</summary>
/// <remarks>A flag that no group lists goes with the flag before it, so a new one needs no line here.</remarks>
internal static class FlagGroups
{
    private const string OwnHeading = "Options";

    /// <summary>The groups that have any of the flags, in the order of the help.</summary>
    public static IEnumerable<IGrouping<string, Option>> Sort(IReadOnlyList<Option> flags)
    {
        var groups = GroupsFor(flags);
        var headings = new Dictionary<Option, string>();
        var heading = OwnHeading;
        foreach (var flag in flags)
        {
            heading = groups.Find(group => group.Flags.Contains(flag))?.Heading ?? heading;
            headings[flag] = heading;
        }

        var byHeading = flags.GroupBy(flag => headings[flag]);
        return byHeading.OrderBy(flagsOfOne => groups.FindIndex(group => group.Heading == flagsOfOne.Key));
    }

    /// <summary>A flag that is in several groups is shown in the first.</summary>
    private static List<Group> GroupsFor(IReadOnlyList<Option> flags) =>
        [
            new("What to aim for", [CommonOptions.Objective, CommonOptions.Then, CommonOptions.Constraint]),
            new("The experiment", ExperimentOptions.All.Except([CommonOptions.Set, .. ReadingOptions.All])),
            new("Output", [CommonOptions.Output, CommonOptions.Verbose, WhyOption.Why, CommonOptions.Json]),
            new("Running", CompareOptions.All.Except(ExperimentOptions.All)),
            new("Time and effort", SolveOptions.Budget),
            new("Saved plans and replanning", flags.Where(GivesAnOrder).Append(SolveOptions.Freeze)),
            new("Calendar", [RuleOptions.Start, RuleOptions.TimeUnit, RuleOptions.Dates, .. CalendarOptions.All]),
            new("Shop rules and constraints", RuleOptions.All),
            new("Orders and routings", OrderOptions.All),
            new("Reading the input", ReadingOptions.All),
            new("Solvers and plugins", [.. SolveOptions.AllButFreeze, CommonOptions.Set]),
            new("General", flags.Where(flag => flag is HelpOption or VersionOption).Append(CommonOptions.Config)),
        ];

    /// <summary>Each command has its own two such flags, so they are known by name.</summary>
    private static bool GivesAnOrder(Option flag) =>
        flag.Name is SequenceInputCommand.SequenceFlagName or SequenceInputCommand.PlanFlagName;

    private sealed record Group(string Heading, IEnumerable<Option> Flags);
}
