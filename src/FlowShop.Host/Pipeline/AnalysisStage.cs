namespace FlowShop.Hosting;

/// <summary>Analyzes the instance while the solver runs, and then the result, in a small share of the run's time.</summary>
internal sealed class AnalysisStage(ISolvePipeline inner) : ISolvePipeline
{
    private const double Share = 0.04;

    /// <summary>Of any time limit, at most this is kept from the solver. It is enough for millions of operations.</summary>
    private static readonly TimeSpan Most = TimeSpan.FromSeconds(0.25);

    /// <summary>A shorter run may analyze until this time, as a cold start can need, and still end within a second.</summary>
    private static readonly TimeSpan ShortRun = TimeSpan.FromSeconds(0.6);

    /// <summary>What to keep of a time limit for the analysis of the result.</summary>
    public static TimeSpan Reserve(TimeSpan timeLimit) => Shorter(timeLimit * Share, Most);

    public Answer Run(SolverCall call)
    {
        if (!call.IsAnalyzed || call.IsStopped)
        {
            return inner.Run(call);
        }

        using var cancellation = new Deadline(null);
        var shop = call.Replan?.Shop ?? call.Instance;
        var ofInstance = new AnalyzerDriver(call.Run, shop, call.Objective);
        var instanceDone = OwnThreads.Run(() => ofInstance.RunAll(cancellation.Token));
        var answer = inner.Run(call);

        var elapsed = call.Budget.Elapsed;
        var time = Shorter(Most, elapsed * Share > ShortRun - elapsed ? elapsed * Share : ShortRun - elapsed);
        if (call.Run.Setup.IsDisposed)
        {
            return answer;
        }

        AnalyzerDriver[] drivers = answer.ToResult(call) is { } result
            ? [ofInstance, new(call.Run, shop, call.Objective, result)]
            : [ofInstance];
        Task Work(AnalyzerDriver driver) => OwnThreads.Run(() => driver.RunAll(cancellation.Token));
        Task[] work = [instanceDone, .. drivers.Skip(1).Select(Work)];
        if (!Task.WaitAll(work, time / 2))
        {
            // A second thread takes the analyzers that are stuck behind a slow one.
            Task.WaitAll([.. work, .. drivers.Select(Work)], time / 2);
        }

        Array.ForEach(drivers, driver => driver.Publish());
        return answer;
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;
}
