using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>Checks that a bound is never above the brute-force optimum, for each objective that it declares.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class BoundConformance(Type plugin) : PluginConformance(plugin, PluginRole.Bound)
{
    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest(), ComputeBound);

    private string ComputeBound(SolverContext context, ConformanceCase testCase)
    {
        var bound = context.Parts.ComputeLowerBound(only: Plugin.Id);
        if (testCase.ChecksClaims)
        {
            var optimum = testCase.FindOptimum();
            ConformanceException.Require(
                bound <= optimum,
                Invariant($"It claims a lower bound of {bound}, but the optimum is {optimum}.")
            );
        }

        return $"{bound}";
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : BoundConformance&lt;MyBound&gt;;</c></example>
public abstract class BoundConformance<TPlugin>() : BoundConformance(typeof(TPlugin))
    where TPlugin : class, IBound;
