namespace FlowShop.Testing;

/// <summary>Holds a solver's lower bounds and guarantees to the brute-force optimum, under each objective that it declares.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class SolverConformance(Type plugin) : PluginConformance(plugin, PluginRole.Solver)
{
    // On the last two, an order with no idea behind it is far outside the paper's guarantee.
    private protected override IEnumerable<Instance> ClaimShops =>
        [.. TestShops.Small, Instances.Tight(60), Instances.Potts(60)];

    private protected override Task<string> ExerciseAsync(Trial trial) => ProbeAsync(trial, new(), context =>
        {
            var solution = context.Parts.Solve(new SubSolve(Id));
            if (trial.ChecksClaims && trial.Shop.JobCount <= 10)
            {
                var (bound, optimum) = (
                    Math.Max(solution.LowerBound ?? 0, solution.Guarantee?.Baseline / (1 + 1e-9) ?? 0),
                    trial.Optimum
                );
                ConformanceException.Require(
                    bound <= optimum,
                    $"It claims a lower bound of {bound:0}, but the optimum is {optimum}."
                );
            }

            return $"{string.Join(',', solution.Sequence)} {solution.LowerBound} {solution.Guarantee}";
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : SolverConformance&lt;MySolver&gt;;</c></summary>
public abstract class SolverConformance<TPlugin>() : SolverConformance(typeof(TPlugin))
    where TPlugin : class, ISolver;
