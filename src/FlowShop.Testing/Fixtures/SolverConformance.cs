using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>
/// Checks a solver's lower bounds and guarantees against the brute-force optimum, for each objective that it declares.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class SolverConformance(Type plugin) : PluginConformance(plugin, PluginRole.Solver)
{
    private const int MostJobsForBruteForce = 10;

    /// <summary>A guarantee's baseline is a floating-point number, which may have been rounded up.</summary>
    private const double RelativeTolerance = 1e-9;

    // On the last two shops, an arbitrary order is far outside the paper's guarantee.
    private protected override IEnumerable<Instance> ShopsForClaims =>
        [.. TestShops.Small, Instances.Tight(60), Instances.Potts(60)];

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest(), Solve);

    private string Solve(SolverContext context, ConformanceCase testCase)
    {
        var solution = context.Parts.Solve(new SubSolve(Plugin.Id));
        if (testCase.ChecksClaims && testCase.Shop.JobCount <= MostJobsForBruteForce)
        {
            var bound = HighestClaimedBound(solution);
            var optimum = testCase.FindOptimum();
            ConformanceException.Require(
                bound <= optimum,
                Invariant($"It claims a lower bound of {bound:0}, but the optimum is {optimum}.")
            );
        }

        return $"{string.Join(',', solution.Sequence)} {solution.LowerBound} {solution.Guarantee}";
    }

    /// <summary>The baseline of a guarantee is a lower bound too.</summary>
    private static double HighestClaimedBound(Solution solution)
    {
        var baseline = solution.Guarantee?.Baseline ?? 0;
        return Math.Max(solution.LowerBound ?? 0, baseline / (1 + RelativeTolerance));
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : SolverConformance&lt;MySolver&gt;;</c></example>
public abstract class SolverConformance<TPlugin>() : SolverConformance(typeof(TPlugin))
    where TPlugin : class, ISolver;
