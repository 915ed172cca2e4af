using System.Diagnostics;
using System.Text;

namespace FlowShop.Experiments;

/// <summary>Keeps one worker going: warms it up, gives it runs, and replaces it when a plugin has spoilt or killed it.</summary>
internal sealed class Station(Plan plan, WorkerCommand command, PauseWatch pauses, CancellationToken cancellation)
    : IDisposable
{
    private const int JobsOfSmallWarmUp = 10;
    private const int MostTries = 3;

    /// <summary>Enough to load a plugin and compile its hot code.</summary>
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromSeconds(0.25);

    /// <summary>The worker's host gives up on a solver soon after the limit. This much later, the whole worker is stuck.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly int[] _fatalWarmUps = new int[plan.Variants.Count];
    private WorkerProcess? _worker;

    private WorkerProcess Worker => _worker ??= WorkerProcess.Start(command, cancellation);

    public (RunSetup Setup, RunRecord Run) Run(Trial trial)
    {
        var (variant, instance, request) = (
            plan.Variants[trial.Variant],
            plan.Instances[trial.Instance],
            plan.RequestFor(trial)
        );
        var (reply, hasTimedOut) = (new Reply(), false);
        for (var tries = 0; tries < MostTries; tries++)
        {
            WarmUp(trial, request);
            var before = pauses.Count();
            (reply, hasTimedOut) = Ask(variant, instance.Shop, request);

            // A pause takes a timed run's time, and makes any run look hung. That is not the variant's doing.
            if (pauses.Count() == before || (request.TimeLimit is null && !hasTimedOut))
            {
                break;
            }
        }

        var setup = variant.SetupTicksFor(reply.Called);
        return (
            setup,
            new RunRecord(
                variant.Name,
                instance.Name,
                instance.Hash,
                request.Seed,
                setup.Id,
                plan.Experiment.Threads,
                reply.Seconds
            )
            {
                TimeLimit = request.TimeLimit?.TotalSeconds,
                Iterations = request.Iterations,
                Value = reply.Sequence is null
                    ? null
                    : new Schedule(instance.Shop, reply.Sequence).Value(request.Objective),
                LowerBound = reply.LowerBound,
                Failure = reply.Failure,
                TimedOutAfter = hasTimedOut && request.TimeLimit is null ? plan.Experiment.Timeout.TotalSeconds : null,
                CpuSeconds = reply.CpuSeconds,
                History = reply.History,
                Warnings = reply.Warnings,
                Sequence = reply.Sequence is null
                    ? null
                    : Encoding.ASCII.GetBytes(string.Join(' ', reply.Sequence.Select(job => job + 1))),
            }
        );
    }

    public void Dispose()
    {
        _worker?.Dispose();
        _worker = null;
    }

    /// <summary>What goes wrong here costs no run. A variant that cannot stop so soon warms up on a few jobs, and if that spoils a worker too, not at all.</summary>
    private void WarmUp(Trial trial, SolveRequest request)
    {
        var shop = plan.Instances[trial.Instance].Shop;
        while (Worker.Warm.Add(trial.Variant) && _fatalWarmUps[trial.Variant] < 2)
        {
            var jobs =
                _fatalWarmUps[trial.Variant] == 0
                    ? shop
                    : shop.Subset([.. Enumerable.Range(0, Math.Min(shop.JobCount, JobsOfSmallWarmUp))]);
            _fatalWarmUps[trial.Variant] += Ask(
                plan.Variants[trial.Variant],
                jobs,
                request with
                {
                    TimeLimit = WarmUpTime,
                }
            ).Reply.IsSpoilt
                ? 1
                : 0;
        }
    }

    private (Reply Reply, bool HasTimedOut) Ask(PlannedVariant variant, Instance shop, SolveRequest request)
    {
        var (worker, patience, clock) = (
            Worker,
            request.TimeLimit + Patience ?? plan.Experiment.Timeout,
            Stopwatch.StartNew()
        );
        var reply = worker.Run(variant.Name, request, shop, patience, cancellation);
        if (reply is not null && reply.Setup != variant.SetupTicksFor(reply.Called).Id)
        {
            throw WorkerProcess.Unusable(
                $"A worker has other plugins or options for '{variant.Name}' than the comparison began with. {reply.Refusal ?? "A plugin or the configuration may have changed since."} "
                    + "Run the same command again; a program of your own must set up both engines alike."
            );
        }

        reply ??= new Reply
        {
            IsSpoilt = true,
            Seconds = Math.Round(clock.Elapsed.TotalSeconds, 6),
            Failure = Explain(worker, patience),
        };
        if (reply.IsSpoilt)
        {
            Dispose();
        }

        return (reply, worker.HasTimedOut);
    }

    private string Explain(WorkerProcess worker, TimeSpan patience)
    {
        if (worker.WasSignalled)
        {
            // If the whole job is being killed, this process is next, and the run must stay missing instead of failed.
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
            cancellation.ThrowIfCancellationRequested();
        }

        return worker.HasTimedOut
            ? FormattableString.Invariant($"It hung: there was no answer within {patience.TotalSeconds} s.")
            : $"Its process died with {worker.Death}";
    }
}
