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
                $"Even the best candidate failed in every run; race.csv has each cause. The first: {Winner.Runs[0].Failure}"
            );
        }
    }

    public TuningReport ToReport(SearchSpace space, ComparisonReport test)
    {
        var verdict = test.Comparisons.Single(comparison => comparison.Variant == Tuning.VariantName);
        var finding = verdict.Verdict switch
        {
            Verdict.Better => "Tuning gained.",
            Verdict.Inconclusive => "Tuning gained nothing that the test can show.",
            _ => $"Tuning gained nothing, so keep '{test.Baseline}'.",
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
            Diagnostics = [.. Warnings(), .. test.Diagnostics],
        };
    }

    private IEnumerable<Diagnostic> Warnings()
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
                    + "When the computer is quiet, add --retry-starved."
            );
        }
    }
}
