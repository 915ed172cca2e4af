namespace FlowShop.Experiments;

/// <summary>Puts together the <see cref="ComparisonReport"/> of an experiment's stored runs.</summary>
internal sealed class ReportBuilder(
    ResolvedExperiment experiment,
    StoredRuns stored,
    InstanceScores scores,
    ComparisonOptions options
)
{
    /// <summary>Further decimals in the row of each instance would only make the summary larger.</summary>
    private const int DecimalsInRows = 8;

    private readonly int _baseline = experiment.Baseline;

    /// <summary>The index of each variant.</summary>
    private readonly List<int> _variants = [.. Enumerable.Range(0, experiment.Variants.Count)];

    public ComparisonReport Build()
    {
        var definition = experiment.Definition;
        return new ComparisonReport
        {
            Name = definition.Name,
            Objective = experiment.Variants[0].Objective,
            ObjectiveId = experiment.Variants[0].ObjectiveIds[0],
            Rules = Identifier.OfRules(RulesOfAnyInstance()),
            Budget = experiment.Budget.Describe(),
            Seeds = experiment.Seeds,
            Baseline = NameOf(_baseline),
            Reference = TaillardReference.IsChosenBy(definition)
                ? TaillardReference.Description
                : Path.GetFileName(definition.Reference),
            Margin = definition.Margin,
            Alpha = definition.Alpha,
            IsComplete = stored.IsComplete,
            Comparisons = Compare(),
            Ranking = Ranking.Of(scores.All, _variants, definition.Alpha),
            Variants = _variants.ConvertAll(variant => Summarize(variant, scores.All)),
            BySize = SummarizeEachSize(),
            Diagnostics = AllDiagnostics(),
            Instances = [.. scores.All.Select(RowOf)],
            Curves = QualityCurves.Of(experiment, scores),
            Computers = stored.Computers,
            Plugins = _variants.ConvertAll(PluginsOf),
        };
    }

    /// <summary>Runs that were stored before iterations were counted are left out.</summary>
    private static double? IterationsPerSecond(List<RunRecord> runs)
    {
        var counted = runs.FindAll(run => run.IterationsDone is not null);
        var seconds = counted.Sum(run => run.Seconds);
        return seconds > 0 ? counted.Sum(run => (double)run.IterationsDone!.Value) / seconds : null;
    }

    private string NameOf(int variant) => experiment.Variants[variant].Name;

    private ShopRules RulesOfAnyInstance() =>
        experiment.Instances.Aggregate(ShopRules.None, (rules, instance) => rules | instance.Shop.Rules);

    private List<VariantComparison> Compare()
    {
        var others = _variants.FindAll(variant => variant != _baseline).ConvertAll(DifferencesOf);
        var definition = experiment.Definition;
        return Verdicts.Judge(NameOf(_baseline), others, definition.Margin, definition.Alpha).ConvertAll(WithCaveats);
    }

    /// <summary>A verdict may be quoted alone, so its sentence says what was unequal about the clocks.</summary>
    private VariantComparison WithCaveats(VariantComparison comparison)
    {
        var pair = _variants.FindAll(variant => variant == _baseline || NameOf(variant) == comparison.Variant);
        var starved = scores.All.Sum(score => pair.Sum(variant => score.Runs[variant].Count(run => run.WasStarved)));
        var sentence = comparison.Sentence;
        if (starved > 0)
        {
            sentence += $" This may be unfair: {InvariantText.Count(starved, "run")} had too little CPU.";
        }

        if (experiment.Budget.IsTimed && pair.Exists(variant => experiment.Variants[variant].Program is not null))
        {
            sentence += " Another program's start-up counts in its time.";
        }

        return comparison with
        {
            Sentence = sentence,
        };
    }

    private PairedDifferences DifferencesOf(int variant)
    {
        double Difference(InstanceScore score) => score.Difference(variant, _baseline);
        bool HasNoFailure(InstanceScore score) => score.FailedRuns[variant] + score.FailedRuns[_baseline] == 0;

        return new PairedDifferences(NameOf(variant), [.. scores.All.Select(Difference)])
        {
            FailedRuns = scores.All.Sum(score => score.FailedRuns[variant]),
            BaselineFailedRuns = scores.All.Sum(score => score.FailedRuns[_baseline]),
            WithoutFailures = [.. scores.All.Where(HasNoFailure).Select(Difference)],
        };
    }

    private VariantSummary Summarize(int variant, IReadOnlyList<InstanceScore> instances)
    {
        var deviations = new Sample([.. instances.Select(score => score.Deviation(variant))]);
        var differences = instances.Select(score => score.Difference(variant, _baseline)).ToList();
        var succeeded = instances.SelectMany(score => score.Runs[variant]).Where(run => !run.HasFailed).ToList();
        return new VariantSummary
        {
            Variant = NameOf(variant),
            Instances = instances.Count,
            Deviation = deviations.ToPercentage(experiment.Definition.Alpha),
            Wins = differences.Count(difference => difference < 0),
            Ties = differences.Count(difference => difference == 0),
            Losses = differences.Count(difference => difference > 0),
            MeanSeconds = succeeded.Average(run => (double?)run.Seconds),
            IterationsPerSecond = IterationsPerSecond(succeeded),
            StarvedRuns = succeeded.Count(run => run.WasStarved),
            Runs = instances.Count * experiment.Seeds.Count,
            FailedRuns = instances.Sum(score => score.FailedRuns[variant]),
        };
    }

    private List<VariantSummary> SummarizeEachSize()
    {
        var sizes = scores
            .All.OrderBy(score => score.Instance.Shop.JobCount)
            .ThenBy(score => score.Instance.Shop.MachineCount)
            .GroupBy(score => score.Instance.Size);

        var summaries = new List<VariantSummary>();
        foreach (var size in sizes)
        {
            var instances = size.ToList();
            summaries.AddRange(_variants.Select(variant => Summarize(variant, instances) with { Size = size.Key }));
        }

        return summaries;
    }

    /// <summary>A choice that is never called is found both before the runs and in them, and is listed once.</summary>
    private List<Diagnostic> AllDiagnostics()
    {
        var ofRuns = ReportWarnings.Find(experiment, stored, scores, options);
        return [.. experiment.Diagnostics.Concat(stored.Diagnostics).Concat(ofRuns).Distinct()];
    }

    private InstanceRow RowOf(InstanceScore score)
    {
        var instance = score.Instance;
        return new InstanceRow(
            instance.Name,
            instance.Shop.JobCount,
            instance.Shop.MachineCount,
            score.Reference,
            [.. _variants.Select(variant => Math.Round(score.Deviation(variant), DecimalsInRows))],
            [.. _variants.Select(variant => Math.Round(score.Difference(variant, _baseline), DecimalsInRows))],
            score.FailedRuns
        );
    }

    private VariantPlugins PluginsOf(int variant)
    {
        // A failed run is left out, since its provenance lists every plugin that it might have called.
        var provenances = stored
            .RecordsOf(variant)
            .Where(run => !run.HasFailed)
            .DistinctBy(run => run.ProvenanceId)
            .Select(stored.ProvenanceOf)
            .ToList();
        var hostVersions = provenances.Select(provenance => provenance.HostVersion).Distinct();
        var plugins = provenances
            .SelectMany(provenance => provenance.Plugins)
            .DistinctBy(plugin => (plugin.Key, plugin.Build));
        return new VariantPlugins(NameOf(variant), [.. hostVersions], [.. plugins]);
    }
}
