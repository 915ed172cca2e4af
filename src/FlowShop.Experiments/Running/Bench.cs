namespace FlowShop.Experiments;

/// <summary>Does one run after another inside a worker.</summary>
internal sealed class Bench(FlowShopEngine engine)
{
    /// <summary>More garbage than this is collected between runs, so that the next variant does not pay for it.</summary>
    private const long MostGarbage = 32 << 20;

    private readonly BuildStamps _builds = new();
    private readonly Dictionary<string, PlannedVariant> _variants = [];
    private Instance? _shop;
    private long _collectedAt;

    public Reply Run(Order order)
    {
        _shop = order.Shop?.ToInstance() ?? _shop;
        if (GC.GetTotalAllocatedBytes() - _collectedAt > MostGarbage)
        {
            GC.Collect();
            _collectedAt = GC.GetTotalAllocatedBytes();
        }

        try
        {
            var variant = _variants.GetValueOrDefault(order.Variant)
                ?? (_variants[order.Variant] = new PlannedVariant(order.Variant, order.Request, engine, _builds));
            var (clock, cpu) = (System.Diagnostics.Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
            var reply = Await(engine.Start(_shop!, order.Request));
            return reply with
            {
                Setup = variant.SetupTicksFor(reply.Called).Id,
                Seconds = Math.Round(reply.Failure is null ? reply.Seconds : clock.Elapsed.TotalSeconds, 6),
                CpuSeconds = Math.Round((Environment.CpuUsage.TotalTime - cpu).TotalSeconds, 6),
            };
        }
        catch (FlowShopException refusal)
        {
            return new Reply { Refusal = refusal.Diagnostic.Message };
        }
    }

    private static Reply Await(SolveHandle solve)
    {
        try
        {
            return Describe(solve.Completion.GetAwaiter().GetResult());
        }
        catch (FlowShopException failure)
        {
            return new Reply { Failure = $"{failure.Diagnostic.Id}: {failure.Diagnostic.Message}" };
        }
    }

    private static Reply Describe(SolveResult result)
    {
        if (result.Ending == Ending.Abandoned)
        {
            return new Reply { Failure = "It hung: it did not stop at the time limit.", IsSpoilt = true };
        }

        if (result.Diagnostics.FirstOrDefault(found => found.Descriptor.DefaultSeverity == Severity.Error) is { } error)
        {
            return new Reply { Failure = $"{error.Id}: {error.Message}" };
        }

        RunWarning[] warnings =
        [
            .. result
                .Diagnostics.Where(found =>
                    found.Descriptor == HostDiagnostics.NeverCalled
                    || found.Descriptor == HostDiagnostics.NoScheduleInTime
                )
                .Select(found => new RunWarning(found.Id, found.Message)),
        ];
        return new Reply
        {
            Called = [.. result.Plugins.Select(plugin => $"{Identifier.Of(plugin.Role)}:{plugin.Id}")],
            Sequence = [.. result.Schedule.Sequence],
            LowerBound = result.LowerBound,
            Seconds = result.Elapsed.TotalSeconds,
            History = Thin(result.History),
            Warnings = warnings.Length > 0 ? warnings : null,
        };
    }

    /// <summary>The last step of each quarter of a doubling in time, which is all that a logarithmic plot shows.</summary>
    private static double[] Thin(IReadOnlyList<Milestone> history) =>
        [
            .. history
                .GroupBy(step => Math.Ceiling(4 * Math.Log2(Math.Max(step.Elapsed.TotalSeconds, 1e-4))))
                .Select(steps => steps.Last())
                .SelectMany(step => new[] { Math.Round(step.Elapsed.TotalSeconds, 6), (double)step.Value }),
        ];
}
