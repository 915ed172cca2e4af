using System.Runtime.ExceptionServices;

namespace FlowShop.Experiments;

/// <summary>Hands out runs, first to last, to whichever worker is free, and stores each as it ends.</summary>
/// <remarks>Each worker has a thread here that waits for it. An error on one thread stops them all.</remarks>
internal sealed class RunDispatcher(
    ResolvedExperiment experiment,
    List<RunKey> runs,
    WorkerCommand command,
    RunLogWriter log,
    IProgress<ComparisonProgress>? progress
)
{
    private readonly ProgressTracker _tracker = new(runs.Count, runs.Sum(experiment.EffortOf), progress);
    private int _runsTaken;
    private Exception? _firstError;

    /// <summary>Returns when every run is stored and every worker has ended.</summary>
    public void Run(int workers, CancellationToken cancellation)
    {
        using var stopAll = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var pauses = new PauseDetector();

        var threads = new Thread[Math.Min(workers, runs.Count)];
        for (var index = 0; index < threads.Length; index++)
        {
            threads[index] = new Thread(() => KeepOneWorkerBusy(pauses, stopAll)) { IsBackground = true };
            threads[index].Start();
        }

        foreach (var thread in threads)
        {
            thread.Join();
        }

        // Cancellation is reported before any error. A signal that is sent to all processes can kill a worker that is
        // still starting, and that must not show as an error.
        cancellation.ThrowIfCancellationRequested();
        if (_firstError is not null)
        {
            ExceptionDispatchInfo.Throw(_firstError);
        }
    }

    private void KeepOneWorkerBusy(PauseDetector pauses, CancellationTokenSource stopAll)
    {
        try
        {
            using var supervisor = new WorkerSupervisor(experiment, command, pauses, stopAll.Token);
            while (TakeNextRun() is { } run)
            {
                var (provenance, record) = supervisor.Run(run);
                log.Add(provenance, record);
                _tracker.Add(record, experiment.EffortOf(run));
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _firstError, error, comparand: null);
            stopAll.Cancel();
        }
    }

    private RunKey? TakeNextRun()
    {
        var index = Interlocked.Increment(ref _runsTaken) - 1;
        return index < runs.Count ? runs[index] : null;
    }
}
