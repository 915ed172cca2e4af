namespace FlowShop.Experiments;

/// <summary>How a tuning's races ended.</summary>
/// <param name="Winner">The best candidate.</param>
/// <param name="Candidates">All of them.</param>
/// <param name="FirstCandidates">Those of the first race.</param>
internal sealed record RaceOutcome(Candidate Winner, List<Candidate> Candidates, List<Candidate> FirstCandidates)
{
    private List<RunRecord> Runs { get; } = [.. Candidates.SelectMany(candidate => candidate.Runs)];

    /// <exception cref="InputException">Even the winner never gave an order.</exception>
    public void RequireSuccess()
    {
        if (Winner.Runs.TrueForAll(run => run.HasFailed))
        {
            throw ExperimentErrors.Invalid(
                "Even the best candidate failed in every run; race.csv has each cause. "
                    + $"The first: {Winner.Runs[0].Failure}"
            );
        }
    }

    public TuningReport ToReport(SearchSpace space, ComparisonReport test, ComparisonOptions options)
    {
        var verdict = Judge(test);
        var finding = verdict.Verdict switch
        {
            Verdict.Better => "Tuning gained.",
            Verdict.Inconclusive => "Tuning gained nothing that the test can show.",
            _ => $"Tuning gained nothing, so keep '{verdict.Baseline}'.",
        };
        return new TuningReport
        {
            Sentence = $"{finding} On instances that the race never saw, {verdict.Sentence}",
            HasGained = verdict.Verdict == Verdict.Better,
            Settings = Winner.Settings,
            Parameters = ParameterEffect.Of(space.Dimensions, FirstCandidates, Winner, test.Alpha),
            Candidates = Candidates.Count,
            Runs = Runs.Count,
            Test = test,
            Diagnostics = [.. Warnings(options), .. test.Diagnostics],
        };
    }

    /// <summary>
    /// A gain must be one over every variant. So the verdict is that against the best which the winner does not beat,
    /// or else that against the baseline.
    /// </summary>
    private static VariantComparison Judge(ComparisonReport test)
    {
        var againstBaseline = test.Comparisons.Single(comparison => comparison.Variant == Tuning.VariantName);
        var winner = test.Variants.Count - 1;
        var verdicts = Enumerable
            .Range(0, winner)
            .OrderBy(rival => test.Variants[rival].Deviation?.Mean)
            .Select(Against);
        return verdicts.FirstOrDefault(verdict => verdict.Verdict != Verdict.Better) ?? againstBaseline;

        VariantComparison Against(int rival)
        {
            var name = test.Variants[rival].Variant;
            if (name == test.Baseline)
            {
                return againstBaseline;
            }

            double Difference(InstanceRow row) => row.Deviations[winner] - row.Deviations[rival];
            bool HasNoFailure(InstanceRow row) => row.FailedRuns[winner] + row.FailedRuns[rival] == 0;
            var differences = new PairedDifferences(Tuning.VariantName, [.. test.Instances.Select(Difference)])
            {
                FailedRuns = test.Variants[winner].FailedRuns,
                BaselineFailedRuns = test.Variants[rival].FailedRuns,
                WithoutFailures = [.. test.Instances.Where(HasNoFailure).Select(Difference)],
            };
            return Verdicts.Judge(name, [differences], test.Margin, test.Alpha)[0];
        }
    }

    private IEnumerable<Diagnostic> Warnings(ComparisonOptions options)
    {
        var ofAll = $"of the race's {InvariantText.Count(Runs.Count, "run")}";
        if (Runs.FindAll(run => run.HasFailed) is [var example, ..] failed)
        {
            yield return new Diagnostic(
                ExperimentDiagnostics.RunsFailed,
                $"{failed.Count} {ofAll} failed; race.csv has each cause. The first: {example.Failure}"
            );
        }

        if (Runs.Count(run => run.WasStarved) is > 0 and var starved)
        {
            yield return new Diagnostic(
                ExperimentDiagnostics.Caveat,
                $"{starved} {ofAll} had too little CPU, which may have cost a good candidate its place. "
                    + $"When the computer is quiet, add {options.NameForUser(nameof(options.RetryStarved))}."
            );
        }
    }
}
