using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FlowShop.Experiments;

/// <summary>Hands out runs in their order to whichever worker is free, and stores each as it ends.</summary>
internal sealed class Dispatcher(
    Plan plan,
    List<Trial> trials,
    WorkerCommand command,
    RunLog log,
    IProgress<ComparisonProgress>? progress
)
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly double _effort = trials.Sum(trial => plan.Effort(trial.Instance));
    private double _effortDone;
    private int _next = -1;
    private int _done;
    private int _failed;
    private Exception? _fault;

    public void Run(int workers, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var pauses = new PauseWatch();
        var threads = Enumerable
            .Range(0, Math.Min(workers, trials.Count))
            .Select(_ => new Thread(() => Work(pauses, stop)) { IsBackground = true })
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());

        // A signal to the whole job can end a starting worker too, which is then no fault.
        cancellation.ThrowIfCancellationRequested();
        if (_fault is not null)
        {
            ExceptionDispatchInfo.Throw(_fault);
        }
    }

    private void Work(PauseWatch pauses, CancellationTokenSource stop)
    {
        try
        {
            using var station = new Station(plan, command, pauses, stop.Token);
            for (int index; (index = Interlocked.Increment(ref _next)) < trials.Count; )
            {
                var (setup, run) = station.Run(trials[index]);
                log.Add(setup, run);
                Count(trials[index], run);
            }
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref _fault, error, null);
            stop.Cancel();
        }
    }

    private void Count(Trial trial, RunRecord run)
    {
        lock (_lock)
        {
            (_done, _failed, _effortDone) = (
                _done + 1,
                _failed + (run.Failure is null ? 0 : 1),
                _effortDone + plan.Effort(trial.Instance)
            );
            var left = _done == trials.Count ? 0 : _clock.Elapsed.TotalSeconds * (_effort - _effortDone) / _effortDone;
            progress?.Report(new(_done, trials.Count, _failed, TimeSpan.FromSeconds(Math.Clamp(left, 0, 1e11))));
        }
    }
}
