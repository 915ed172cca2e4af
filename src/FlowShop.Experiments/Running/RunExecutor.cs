using System.Diagnostics;

namespace FlowShop.Experiments;

/// <summary>Does one run after another inside a worker process, and measures each.</summary>
internal sealed class RunExecutor(FlowShopEngine engine)
{
    /// <summary>
    /// Once more than this has been allocated, garbage is collected before the next run, so that the next variant does
    /// not pay for it.
    /// </summary>
    private const long MostGarbageBytes = 32 * 1024 * 1024;

    private readonly BuildStamps _builds = new();
    private readonly Dictionary<string, ResolvedVariant> _variantByName = [];
    private Instance? _shop;
    private long _allocatedAtLastCollection;

    public WorkerReply Run(RunMessage message)
    {
        if (message.Shop is not null)
        {
            _shop = message.Shop.ToInstance();
        }

        CollectGarbageIfMuch();
        try
        {
            return message.Program is { } program
                ? new ProgramRun(engine, _shop!, message.Request).Do(program)
                : Solve(VariantOf(message), message.Request);
        }
        catch (FlowShopException refusal)
        {
            return new WorkerReply { Refusal = refusal.Diagnostic.Message };
        }
    }

    private static WorkerReply WaitForReply(SolveHandle solve)
    {
        try
        {
            return ReplyFor(solve.Completion.GetAwaiter().GetResult());
        }
        catch (FlowShopException failure)
        {
            return FailedWith(failure.Diagnostic);
        }
    }

    private static WorkerReply ReplyFor(SolveResult result)
    {
        if (result.Ending == Ending.Abandoned)
        {
            return new WorkerReply
            {
                Failure = "It hung: it did not stop at the time limit.",
                MustReplaceWorker = true,
            };
        }

        if (result.Diagnostics.FirstOrDefault(IsErrorByDefault) is { } error)
        {
            return FailedWith(error);
        }

        var warnings = result
            .Diagnostics.Where(BearsOnComparison)
            .Select(warning => new RunWarning(warning.Id, warning.Message))
            .ToArray();
        return new WorkerReply
        {
            CalledPlugins =
            [
                .. result.Plugins.Select(plugin => PluginStamp.KeyOf(Identifier.Of(plugin.Role), plugin.Id)),
            ],
            Sequence = [.. result.Schedule.Sequence],
            LowerBound = result.LowerBound,
            Seconds = StoredSeconds.Of(result.Elapsed),
            IterationsDone = result.IterationsDone > 0 ? result.IterationsDone : null,
            History = RunHistory.Compress(result.History),
            Warnings = warnings.Length > 0 ? warnings : null,
        };
    }

    private static WorkerReply FailedWith(Diagnostic error) => new() { Failure = $"{error.Id}: {error.Message}" };

    /// <remarks>
    /// It goes by the default severity, so that the configured severities cannot change which runs fail.
    /// </remarks>
    private static bool IsErrorByDefault(Diagnostic diagnostic) =>
        diagnostic.Descriptor.DefaultSeverity == Severity.Error;

    private static bool BearsOnComparison(Diagnostic diagnostic) =>
        diagnostic.Descriptor == HostDiagnostics.NeverCalled
        || diagnostic.Descriptor == HostDiagnostics.NoScheduleInTime;

    private void CollectGarbageIfMuch()
    {
        if (GC.GetTotalAllocatedBytes() - _allocatedAtLastCollection > MostGarbageBytes)
        {
            GC.Collect();
            _allocatedAtLastCollection = GC.GetTotalAllocatedBytes();
        }
    }

    private ResolvedVariant VariantOf(RunMessage message)
    {
        if (!_variantByName.TryGetValue(message.Variant, out var variant))
        {
            variant = new ResolvedVariant(message.Variant, message.Request, engine, _builds);
            _variantByName[message.Variant] = variant;
        }

        return variant;
    }

    private WorkerReply Solve(ResolvedVariant variant, SolveRequest request)
    {
        var stopwatch = Stopwatch.StartNew();
        var cpuTimeBefore = Environment.CpuUsage.TotalTime;

        var reply = WaitForReply(engine.Start(_shop!, request));

        return reply with
        {
            ProvenanceId = variant.ProvenanceOf(reply.CalledPlugins).Id,

            // A failed run has no result that gives its time.
            Seconds = reply.Failure is null ? reply.Seconds : StoredSeconds.Of(stopwatch.Elapsed),
            CpuSeconds = StoredSeconds.Of(Environment.CpuUsage.TotalTime - cpuTimeBefore),
        };
    }
}
