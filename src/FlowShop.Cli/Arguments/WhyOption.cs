using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flag that asks why a job ends when it does.</summary>
internal static class WhyOption
{
    public static Option<string[]> Why { get; } =
        Flag.Repeatable("--why", "JOB", "Show what a job's time goes on, and what it waits for. May be repeated.");

    /// <summary>The jobs that were asked about. Call it before the solve, so that none is lost to a slip.</summary>
    public static List<int> Parse(ParseResult arguments, Instance shop) =>
        [.. arguments.GetAll(Why).Select(name => JobNamed(shop, name)).Distinct()];

    private static int JobNamed(Instance shop, string name)
    {
        var job = shop.IndexOfJob(name);
        if (job >= 0)
        {
            return job;
        }

        var alike = shop.JobNames.Where(other => other.Contains(name, StringComparison.OrdinalIgnoreCase)).ToList();
        var names = Phrases.ShortList([.. (alike.Count > 0 ? alike : shop.JobNames).Select(other => $"'{other}'")]);
        throw UsageError.InvalidValue(Why.Name, name, $"Give it the whole name of one job: {names}.");
    }
}
