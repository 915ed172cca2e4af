using System.Globalization;

namespace FlowShop.Plugins.Approximation;

/// <summary>Solves the LP (4)–(9) within its share of a solver's budget, and warns if it does not converge.</summary>
/// <remarks>The <see cref="DualMethod"/> comes near, and <see cref="CuttingPlanes"/> close the gap.</remarks>
internal sealed class RelaxationSolver(SolverContext context, Relaxation relaxation)
{
    /// <summary>The LP's share of a time limit. The rest is for ordering the groups.</summary>
    private const double LpShare = 0.8;

    /// <summary>
    /// The most of the LP's time that the dual method may take. It needs that much only on shops so large that the
    /// cutting planes would get nowhere.
    /// </summary>
    private const double DualMethodShare = 0.7;

    /// <summary>
    /// The LP's time if the user gives no limit. The host's default budget will not do, because that of a small shop
    /// could be spent on loading the backend.
    /// </summary>
    private static readonly TimeSpan DefaultLpTime = TimeSpan.FromSeconds(7);

    /// <summary>How long the LP may take, counted from the start of the solver's call; null for no limit.</summary>
    private readonly TimeSpan? _lpTime = LpTimeOf(context.Budget);

    public LpSolution Solve()
    {
        var dualMethod = new DualMethod(relaxation);
        var firstBound = dualMethod.Run(DualMethod.DefaultSteps, () => TimeLeft(DualMethodShare) <= TimeSpan.Zero);
        var cuttingPlanes = new CuttingPlanes(relaxation, firstBound, dualMethod.FeasiblePoint());
        context.ReportLowerBound(firstBound.Cost);

        var ending = CloseGap(cuttingPlanes);
        context.ReportLowerBound(cuttingPlanes.Bound.Cost);

        var solution = new LpSolution(
            cuttingPlanes.Bound.FractionalCost,
            cuttingPlanes.FeasiblePoint,
            IsConverged: ending == LpEnding.Converged,
            cuttingPlanes.RoundCount,
            cuttingPlanes.RowCount
        );

        // The host has already reported a backend's failure.
        if (!solution.IsConverged && ending != LpEnding.BackendFailed)
        {
            ReportNotConverged(solution, ending);
        }

        return solution;
    }

    private static TimeSpan? LpTimeOf(Budget budget)
    {
        if (budget.UntilCancelled is { } timeLimit)
        {
            return timeLimit * LpShare;
        }

        // If the user limits only the iterations, the result must not depend on the clock.
        return budget.Iterations is null ? DefaultLpTime : null;
    }

    /// <summary>What is left of a share of the LP's time; null for no limit.</summary>
    private TimeSpan? TimeLeft(double share = 1)
    {
        if (context.CancellationToken.IsCancellationRequested)
        {
            return TimeSpan.Zero;
        }

        return (_lpTime * share) - context.Budget.Elapsed;
    }

    private LpEnding CloseGap(CuttingPlanes cuttingPlanes)
    {
        if (cuttingPlanes.IsConverged)
        {
            return LpEnding.Converged;
        }

        if (TimeLeft() <= TimeSpan.Zero)
        {
            return LpEnding.OutOfTime;
        }

        try
        {
            return cuttingPlanes.Solve(
                createProgram: variables => context.Parts.CreateLinearProgram(variables),
                timeLeft: () => TimeLeft(),
                maxRounds: context.Budget.Iterations
            );
        }
        catch (PluginException)
        {
            return LpEnding.BackendFailed;
        }
        catch (OperationCanceledException)
        {
            return LpEnding.OutOfTime;
        }
    }

    private void ReportNotConverged(LpSolution solution, LpEnding ending)
    {
        var (cause, remedy) = ending switch
        {
            LpEnding.OutOfTime => ("time ran out", "Give a longer time limit."),
            LpEnding.OutOfRounds => ("the iterations ran out", "Allow more iterations."),
            LpEnding.TooLarge => (
                "it needs more rows than fit in memory",
                "Use the solver 'auto' on a shop of this size."
            ),
            _ => ("the backend gave no optimum that its duals prove", "Try another LP backend."),
        };
        var lower = relaxation.ToValue(solution.Bound);
        var upper = relaxation.ToValue(relaxation.CostOf(solution.FeasiblePoint));

        var message = string.Create(
            CultureInfo.InvariantCulture,
            $"The LP did not converge, as {cause}: its optimum lies between {lower:G9} and {upper:G9}. "
                + $"The bound is valid, but the guarantee of Theorem 4.1 does not apply. {remedy}"
        );
        context.ReportDiagnostic(ApproximationDiagnostics.LpNotConverged, message);
    }
}
