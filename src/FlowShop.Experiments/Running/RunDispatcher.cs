using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace FlowShop.Experiments;

/// <summary>Hands out runs, first to last, to whichever worker is free, and stores each as it ends.</summary>
/// <remarks>
/// Each worker has a thread here that waits for it. An error on one thread stops them all. The workers stay warm from
/// one batch of runs to the next, until this is disposed.
/// </remarks>
internal sealed class RunDispatcher(
    WorkerCommand command,
    int workers,
    RunLogWriter log,
    ProgressTracker tracker,
    CancellationToken cancellation
) : IDisposable
{
    private readonly CancellationTokenSource _stopAll = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly PauseDetector _pauses = new();
    private readonly List<WorkerSupervisor> _supervisors = [];
    private Exception? _firstError;

    /// <summary>Returns when every run is stored.</summary>
    public void Run(ResolvedExperiment experiment, List<RunKey> runs)
    {
        while (_supervisors.Count < Math.Min(workers, runs.Count))
        {
            _supervisors.Add(new WorkerSupervisor(command, _pauses, _stopAll.Token));
        }

        var waiting = new ConcurrentQueue<RunKey>(runs);
        var threads = _supervisors.ConvertAll(supervisor => new Thread(() => KeepBusy(supervisor, experiment, waiting))
        {
            IsBackground = true,
        });
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        // Cancellation is reported before any error. A signal that is sent to all processes can kill a worker that is
        // still starting, and that must not show as an error.
        cancellation.ThrowIfCancellationRequested();
        if (_firstError is not null)
        {
            ExceptionDispatchInfo.Throw(_firstError);
        }
    }

    public void Dispose()
    {
        _supervisors.ForEach(supervisor => supervisor.Dispose());
        _pauses.Dispose();
        _stopAll.Dispose();
    }

    private void KeepBusy(WorkerSupervisor supervisor, ResolvedExperiment experiment, ConcurrentQueue<RunKey> waiting)
    {
        try
        {
            while (waiting.TryDequeue(out var run))
            {
                var (provenance, record) = supervisor.Run(experiment, run);
                log.Add(provenance, record);
                tracker.Add(record, experiment.EffortOf(run));
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _firstError, error, comparand: null);
            _stopAll.Cancel();
        }
    }
}
