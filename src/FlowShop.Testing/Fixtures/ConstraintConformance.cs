using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>
/// Asks a constraint about many orders, twice each, and has it explain some that break it. The host checks on the way
/// that no excess is negative, and that each explanation names real jobs.
/// </summary>
/// <remarks>Each shop has due dates. Override <see cref="PluginConformance.Adapt"/> to give it attributes.</remarks>
/// <param name="plugin">The plugin's class.</param>
public abstract class ConstraintConformance(Type plugin) : PluginConformance(plugin, PluginRole.Constraint)
{
    private const int OrdersExplained = 5;

    private protected override async Task<string> CallPluginAsync(ConformanceCase testCase)
    {
        var request = new SolveRequest { Constraints = [Plugin.Id], Analyze = false };
        var costs = await RunAsSolverAsync(testCase, request, CheckCosts).ConfigureAwait(false);
        return $"{costs} {Explain(testCase.Shop, request)}";
    }

    private static string CheckCosts(SolverContext context, ConformanceCase testCase) =>
        RepeatedCosts.Check(context, testCase, nameof(IConstraint.ExcessOf));

    private string Explain(Instance shop, SolveRequest request)
    {
        var random = new Random(Seed: 1);
        int[] order = [.. Enumerable.Range(0, shop.JobCount)];
        var violations = new List<Violation>();
        for (var count = 0; count < OrdersExplained; count++)
        {
            random.Shuffle(order);
            violations.AddRange(Plugin.Engine.Evaluate(new Schedule(shop, order), request).Violations);
        }

        return string.Join(' ', violations);
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : ConstraintConformance&lt;MyConstraint&gt;;</c></example>
public abstract class ConstraintConformance<TPlugin>() : ConstraintConformance(typeof(TPlugin))
    where TPlugin : class, IConstraint;
