namespace FlowShop.Experiments;

/// <summary>Says how an experiment was run and judged, in a paragraph that a paper can take over.</summary>
internal static class MethodParagraph
{
    public static string Of(ComparisonReport report)
    {
        var variants = InvariantText.Count(report.Variants.Count, "variant");
        var instances = InvariantText.Count(report.Instances.Count, "instance");
        var rules = report.Rules.Count > 0 ? $", under {string.Join(", ", report.Rules)}" : "";
        var versions = string.Join(", ", report.Plugins.SelectMany(variant => variant.HostVersions).Distinct());
        var computers = string.Join("; and on ", report.Computers.Select(Describe).Distinct());
        var seeds = report.Seeds.Count == 1 ? "the seed" : "each of the seeds";
        string[] sentences =
        [
            $"We ran {variants} on {instances} with FlowShop {versions}, minimizing {report.ObjectiveId}{rules}.",
            $"Each variant ran once on each instance with {seeds} {string.Join(", ", report.Seeds)}.",
            $"A run had {report.Budget}.",
            $"The runs were made on {computers}.",
            .. report.Plugins.Where(variant => variant.Plugins.Count > 0).Select(Describe),
            $"A deviation is the percentage by which the mean over the seeds lies above {report.DescribeReference()}.",
            .. DescribeTests(report),
            .. DescribeFaults(report),
        ];
        return $"{string.Join(' ', sentences)}\n";
    }

    private static string Describe(Computer computer) =>
        $"{computer.Processor} with {InvariantText.Count(computer.Cores, "core")} "
        + $"({computer.System}, {computer.Runtime})";

    private static string Describe(VariantPlugins variant)
    {
        var first = variant.Plugins[0];
        if (first.Role == OtherProgram.Role)
        {
            return $"'{variant.Variant}' is the program {first.Options["command"]}, "
                + "whose start-up counted in its time.";
        }

        return $"'{variant.Variant}' called {string.Join(", ", variant.Plugins.Select(Describe).Distinct())}.";
    }

    private static string Describe(PluginStamp plugin)
    {
        var options = string.Join(", ", plugin.Options.Select(option => $"{option.Key}={option.Value}"));
        return options.Length > 0 ? $"{plugin.Id} {plugin.Version} ({options})" : $"{plugin.Id} {plugin.Version}";
    }

    private static IEnumerable<string> DescribeTests(ComparisonReport report)
    {
        if (report.Comparisons.Count > 0)
        {
            yield return $"Each variant was compared with '{report.Baseline}' "
                + "by Wilcoxon's two-sided signed-rank test, "
                + FormattableString.Invariant($"and for equivalence within {report.Margin}% by two one-sided t-tests, ")
                + FormattableString.Invariant($"both with Holm's correction at the level {report.Alpha}.");
        }

        if (report.Ranking is not null)
        {
            yield return "All pairs were compared by Friedman's test, followed by Nemenyi's.";
        }
    }

    private static IEnumerable<string> DescribeFaults(ComparisonReport report)
    {
        if (report.Variants.Sum(summary => summary.FailedRuns) is > 0 and var failed)
        {
            yield return $"{InvariantText.Count(failed, "run")} failed, and counted as the worst schedule possible.";
        }

        if (report.Variants.Sum(summary => summary.StarvedRuns) is > 0 and var starved)
        {
            yield return $"{InvariantText.Count(starved, "run")} had too little CPU.";
        }

        if (!report.IsComplete)
        {
            yield return "Instances that lacked a run were left out.";
        }
    }
}
