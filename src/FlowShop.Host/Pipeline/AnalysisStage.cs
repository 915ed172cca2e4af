namespace FlowShop.Hosting;

/// <summary>
/// Analyzes the shop while the solver runs, and then the result, in a small share of the solve's time.
/// </summary>
internal sealed class AnalysisStage(ISolvePipeline inner) : ISolvePipeline
{
    /// <summary>The share of a solve's time that the analysis may take after the solver has ended.</summary>
    private const double ShareOfTime = 0.04;

    /// <summary>
    /// However long the solve, the analysis gets at most this. It is enough for millions of operations.
    /// </summary>
    private static readonly TimeSpan LongestAnalysis = TimeSpan.FromSeconds(0.25);

    /// <summary>
    /// After a short solve, the analysis may go on until this long after the solve began. A solve of 0.5 s thus leaves
    /// it 0.1 s, where its share would be 0.02 s. A cold start can need that, and the tool still ends within a second.
    /// </summary>
    private static readonly TimeSpan EndOfShortSolve = TimeSpan.FromSeconds(0.6);

    /// <summary>How much of a time limit to keep from the solver, for the analysis of its result.</summary>
    public static TimeSpan TimeReservedFrom(TimeSpan timeLimit) => Min(timeLimit * ShareOfTime, LongestAnalysis);

    public SolverOutcome Run(SolverCall call)
    {
        if (!call.IsAnalyzed || call.IsStopped)
        {
            return inner.Run(call);
        }

        // Leaving this method cancels the analyzers that are still running.
        using var deadline = new Deadline(limit: null);
        var objectives = call.Objectives!;
        List<AnalyzerDriver> drivers = [new AnalyzerDriver(call.Scope, objectives)];
        List<Task> threads = [StartThread(drivers[0], deadline.Token)];

        var outcome = inner.Run(call);
        var timeAllowed = TimeAllowedAfter(call.Budget.Elapsed);
        if (call.Scope.Configuration.IsDisposed)
        {
            return outcome;
        }

        if (outcome.ToResult(call) is { } result)
        {
            var resultDriver = new AnalyzerDriver(call.Scope, objectives, result);
            drivers.Add(resultDriver);
            threads.Add(StartThread(resultDriver, deadline.Token));
        }

        var isDoneAtHalfTime = Task.WaitAll([.. threads], timeAllowed / 2);
        if (!isDoneAtHalfTime)
        {
            // A second thread for each driver takes the analyzers that are stuck behind a slow one.
            threads.AddRange(drivers.Select(driver => StartThread(driver, deadline.Token)));
            Task.WaitAll([.. threads], timeAllowed / 2);
        }

        foreach (var driver in drivers)
        {
            driver.PublishFindings();
        }

        return outcome;
    }

    private static Task StartThread(AnalyzerDriver driver, CancellationToken cancellation) =>
        DedicatedThreads.Run(() => driver.RunRemaining(cancellation));

    private static TimeSpan TimeAllowedAfter(TimeSpan solveTime)
    {
        var wanted = Max(solveTime * ShareOfTime, EndOfShortSolve - solveTime);
        return Min(wanted, LongestAnalysis);
    }

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static TimeSpan Max(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
