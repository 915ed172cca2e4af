namespace FlowShop.Experiments;

/// <summary>Turns scores into a report.</summary>
internal static class ReportBuilder
{
    public static ComparisonReport Build(Plan plan, Ledger ledger, Scores scores)
    {
        var (experiment, baseline) = (plan.Experiment, plan.Variants[plan.Baseline].Name);
        var variants = Enumerable.Range(0, plan.Variants.Count).ToList();
        var sizes = scores
            .All.OrderBy(score => score.Instance.Shop.JobCount)
            .ThenBy(score => score.Instance.Shop.MachineCount)
            .GroupBy(score => score.Instance.Size);
        return new ComparisonReport
        {
            Name = experiment.Name,
            Objective = experiment.Objective,
            Rules = Identifier.OfRules(
                plan.Instances.Aggregate(ShopRules.None, (rules, instance) => rules | instance.Shop.Rules)
            ),
            Budget = plan.Budget,
            Seeds = plan.Seeds,
            Baseline = baseline,
            Reference = Path.GetFileName(experiment.Reference),
            Margin = experiment.Margin,
            Alpha = experiment.Alpha,
            IsComplete = ledger.IsComplete,
            Comparisons = Verdicts.Judge(
                baseline,
                [
                    .. variants
                        .Where(variant => variant != plan.Baseline)
                        .Select(variant => Pair(plan, scores.All, variant)),
                ],
                experiment.Margin,
                experiment.Alpha
            ),
            Variants = variants.ConvertAll(variant => Summarize(plan, scores.All, variant)),
            BySize =
            [
                .. sizes.SelectMany(size =>
                    variants.Select(variant => Summarize(plan, [.. size], variant) with { Size = size.Key })
                ),
            ],
            Diagnostics =
            [
                .. plan.Diagnostics.Concat(ledger.Diagnostics).Concat(Caveats.Find(plan, ledger, scores)).Distinct(),
            ],
            Instances =
            [
                .. scores.All.Select(score => new InstanceRow(
                    score.Instance.Name,
                    score.Instance.Shop.JobCount,
                    score.Instance.Shop.MachineCount,
                    score.Reference,
                    [.. variants.Select(variant => Math.Round(score.Deviation(variant), 8))],
                    [.. variants.Select(variant => Math.Round(score.Difference(variant, plan.Baseline), 8))],
                    score.Failures
                )),
            ],
            Curves = QualityCurves.Of(plan, scores),
            Machines = ledger.Machines,
            Plugins = variants.ConvertAll(variant => PluginsOf(plan, ledger, variant)),
        };
    }

    private static Pairing Pair(Plan plan, IReadOnlyList<InstanceScore> scores, int variant) =>
        new(plan.Variants[variant].Name, [.. scores.Select(score => score.Difference(variant, plan.Baseline))])
        {
            FailedRuns = scores.Sum(score => score.Failures[variant]),
            BaselineFailedRuns = scores.Sum(score => score.Failures[plan.Baseline]),
            Unfailed =
            [
                .. scores
                    .Where(score => score.Failures[variant] + score.Failures[plan.Baseline] == 0)
                    .Select(score => score.Difference(variant, plan.Baseline)),
            ],
        };

    private static VariantSummary Summarize(Plan plan, IReadOnlyList<InstanceScore> scores, int variant) =>
        new()
        {
            Variant = plan.Variants[variant].Name,
            Instances = scores.Count,
            Deviation = new Sample([.. scores.Select(score => score.Deviation(variant))]).ToPercentage(
                plan.Experiment.Alpha
            ),
            Wins = scores.Count(score => score.Difference(variant, plan.Baseline) < 0),
            Ties = scores.Count(score => score.Difference(variant, plan.Baseline) == 0),
            Losses = scores.Count(score => score.Difference(variant, plan.Baseline) > 0),
            MeanSeconds = scores
                .SelectMany(score => score.Runs[variant])
                .Average(run => run.Failure is null ? run.Seconds : (double?)null),
            Runs = scores.Count * plan.Seeds.Count,
            FailedRuns = scores.Sum(score => score.Failures[variant]),
        };

    private static VariantPlugins PluginsOf(Plan plan, Ledger ledger, int variant)
    {
        var setups = ledger
            .RunsOf(variant)
            .Select(stored => stored.Run)
            .Where(run => run.Failure is null)
            .DistinctBy(run => run.Setup)
            .Select(ledger.SetupOf)
            .ToList();
        return new(
            plan.Variants[variant].Name,
            [.. setups.Select(setup => setup.HostVersion).Distinct()],
            [.. setups.SelectMany(setup => setup.Plugins).DistinctBy(plugin => (plugin.Key, plugin.Build))]
        );
    }
}
