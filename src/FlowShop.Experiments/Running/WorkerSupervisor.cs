using System.Diagnostics;
using System.Text;

namespace FlowShop.Experiments;

/// <summary>
/// Keeps one worker process going: it starts the worker, warms it up, gives it runs, and replaces it when a plugin has
/// hung in it or killed it.
/// </summary>
internal sealed class WorkerSupervisor(WorkerCommand command, PauseDetector pauses, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>How often a run is tried if a pause disturbs it each time.</summary>
    private const int MostAttempts = 3;

    /// <summary>A variant whose warm-ups have cost this many workers gets no more warm-ups.</summary>
    private const int MostWorkersLostToWarmUps = 2;

    private const int JobsOfSmallWarmUp = 10;

    /// <summary>Windows counts CPU time in steps of nearly this many seconds, and so does Linux for a child.</summary>
    private const double CoarseCpuClockStep = 0.02;

    /// <summary>Enough to load a plugin and compile its hot code.</summary>
    private static readonly TimeSpan WarmUpTime = TimeSpan.FromSeconds(0.25);

    /// <summary>
    /// The worker's own host gives up on a solver soon after the time limit. If there is no reply this much later, the
    /// whole worker is stuck.
    /// </summary>
    private static readonly TimeSpan GraceAfterTimeLimit = TimeSpan.FromSeconds(15);

    /// <summary>How long a signal that ended a worker may take to reach this process too.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(1);

    /// <summary>By <see cref="ResolvedVariant.WarmUpKey"/>.</summary>
    private readonly Dictionary<string, int> _workersLostToWarmUps = [];

    /// <summary>The keys of the variants that have run in the present worker.</summary>
    private readonly HashSet<string> _warmVariants = [];

    private WorkerProcess? _worker;

    /// <summary>Does a run. If a plugin fails, that is in the record and nothing is thrown.</summary>
    /// <exception cref="InputException">No worker starts, or it has other plugins or options.</exception>
    public FinishedRun Run(ResolvedExperiment experiment, RunKey run)
    {
        var variant = experiment.Variants[run.Variant];
        var instance = experiment.Instances[run.Instance];
        var request = experiment.RequestFor(run);
        var budget = experiment.Budget;

        var attempt = AttemptUntilUndisturbed(variant, instance.Shop, request, budget);

        var reply = attempt.Reply;
        var provenance = variant.ProvenanceOf(reply.CalledPlugins);
        var record = new RunRecord(
            variant.Name,
            instance.Name,
            instance.Hash,
            request.Seed,
            provenance.Id,
            budget.Threads,
            reply.Seconds
        )
        {
            TimeLimit = request.TimeLimit?.TotalSeconds,
            Iterations = request.Iterations,
            LowerBound = reply.LowerBound,
            Failure = reply.Failure,
            TimedOutAfter = attempt.HasTimedOut && !budget.IsTimed ? budget.Timeout.TotalSeconds : null,
            CpuSeconds = reply.CpuSeconds,
            CpuClockStep = variant.Program is not null || OperatingSystem.IsWindows() ? CoarseCpuClockStep : null,
            IterationsDone = reply.IterationsDone,
            History = reply.History,
            Warnings = reply.Warnings,
            Value = reply.Sequence is null ? null : variant.ValueOf(new Schedule(instance.Shop, reply.Sequence)),
            Sequence = reply.Sequence is null ? null : ToStoredForm(reply.Sequence),
        };
        return new FinishedRun(provenance, record);
    }

    public void Dispose() => EndWorker();

    private static byte[] ToStoredForm(int[] sequence) =>
        Encoding.ASCII.GetBytes(string.Join(' ', sequence.Select(job => job + 1)));

    private static Instance FirstFewJobsOf(Instance shop) =>
        shop.Subset([.. Enumerable.Range(0, Math.Min(shop.JobCount, JobsOfSmallWarmUp))]);

    private static void RequireSameProvenance(ResolvedVariant variant, WorkerReply reply)
    {
        // A program is stamped here alone, since the worker is only told how to start it.
        if (variant.Program is not null || reply.ProvenanceId == variant.ProvenanceOf(reply.CalledPlugins).Id)
        {
            return;
        }

        var cause = reply.Refusal ?? "A plugin or the configuration may have changed since.";
        throw ExperimentErrors.WorkerUnusable(
            $"A worker has other plugins or options for '{variant.Name}' than the comparison began with. {cause} "
                + "Run the same command again; a program of your own must set up both engines alike."
        );
    }

    private Attempt AttemptUntilUndisturbed(
        ResolvedVariant variant,
        Instance shop,
        SolveRequest request,
        RunBudget budget
    )
    {
        var attemptsLeft = MostAttempts;
        while (true)
        {
            WarmUp(variant, shop, request, budget);

            var pausesBefore = pauses.CountPauses();
            var attempt = AttemptOnce(variant, shop, request, budget);
            var wasPaused = pauses.CountPauses() != pausesBefore;
            attemptsLeft--;

            // A pause uses up a timed run's time, and can make any run look hung. Neither is the variant's doing.
            var wasDisturbed = wasPaused && (budget.IsTimed || attempt.HasTimedOut);
            if (!wasDisturbed || attemptsLeft == 0)
            {
                return attempt;
            }
        }
    }

    /// <summary>
    /// Runs a variant briefly if it is new to the worker. A failure here is not stored as a failed run.
    /// </summary>
    /// <remarks>
    /// If the variant hangs or crashes in the warm-up, the worker is lost and must be replaced. From then on the
    /// variant warms up on a few jobs only. If that loses a worker too, it gets no more warm-ups.
    /// </remarks>
    private void WarmUp(ResolvedVariant variant, Instance shop, SolveRequest request, RunBudget budget)
    {
        // Another program starts afresh for each run, so nothing of it stays warm.
        var key = variant.WarmUpKey;
        var workersLost = _workersLostToWarmUps.GetValueOrDefault(key);
        while (variant.Program is null && !_warmVariants.Contains(key) && workersLost < MostWorkersLostToWarmUps)
        {
            var warmUpShop = workersLost == 0 ? shop : FirstFewJobsOf(shop);
            var attempt = AttemptOnce(variant, warmUpShop, request with { TimeLimit = WarmUpTime }, budget);
            if (attempt.Reply.MustReplaceWorker)
            {
                workersLost++;
                _workersLostToWarmUps[key] = workersLost;
            }
            else
            {
                _warmVariants.Add(key);
            }
        }

        // Even without a warm-up the worker is started here, so that its start is not timed as part of a run.
        EnsureWorker();
    }

    private Attempt AttemptOnce(ResolvedVariant variant, Instance shop, SolveRequest request, RunBudget budget)
    {
        var worker = EnsureWorker();
        var program = variant.Program?.CallFor(request, budget);
        var workersOwnLimit = program?.Timeout ?? request.TimeLimit;
        var timeout = workersOwnLimit + GraceAfterTimeLimit ?? budget.Timeout;
        var stopwatch = Stopwatch.StartNew();

        var reply = worker.Run(
            new RunMessage(variant.Name, request) { Program = program },
            shop,
            timeout,
            cancellation
        );
        if (reply is null)
        {
            reply = ReplyForLostWorker(worker, timeout, stopwatch.Elapsed);
        }
        else
        {
            RequireSameProvenance(variant, reply);
        }

        if (reply.MayHaveBeenSignalled)
        {
            WaitForSignal();
        }

        if (reply.MustReplaceWorker)
        {
            EndWorker();
        }

        return new Attempt(reply, worker.HasTimedOut || reply.HasTimedOut);
    }

    private WorkerReply ReplyForLostWorker(WorkerProcess worker, TimeSpan timeout, TimeSpan elapsed)
    {
        if (worker.MayHaveBeenSignalled)
        {
            WaitForSignal();
        }

        var failure = worker.HasTimedOut
            ? FormattableString.Invariant($"It hung: there was no answer within {timeout.TotalSeconds} s.")
            : $"Its process died with {worker.DescribeExit()}";
        return new WorkerReply
        {
            MustReplaceWorker = true,
            Seconds = StoredSeconds.Of(elapsed),
            Failure = failure,
        };
    }

    /// <summary>
    /// A signal may have been sent to all processes, so this waits for it to reach this one too. If it does, the run
    /// must stay missing, and not be stored as failed.
    /// </summary>
    private void WaitForSignal()
    {
        cancellation.WaitHandle.WaitOne(SignalDelay);
        cancellation.ThrowIfCancellationRequested();
    }

    private WorkerProcess EnsureWorker()
    {
        _worker ??= WorkerProcess.Start(command, cancellation);
        return _worker;
    }

    private void EndWorker()
    {
        _worker?.Dispose();
        _worker = null;
        _warmVariants.Clear();
    }

    /// <summary>The record of a run, with the provenance that it names.</summary>
    public readonly record struct FinishedRun(Provenance Provenance, RunRecord Record);

    /// <summary>One try at a run. If the worker gave no reply, the reply here says why.</summary>
    private readonly record struct Attempt(WorkerReply Reply, bool HasTimedOut);
}
