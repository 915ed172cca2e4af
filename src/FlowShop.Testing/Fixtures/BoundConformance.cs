namespace FlowShop.Testing;

/// <summary>Holds a bound to the brute-force optimum, under each objective that it declares.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class BoundConformance(Type plugin) : PluginConformance(plugin, PluginRole.Bound)
{
    private protected override Task<string> ExerciseAsync(Trial trial) => ProbeAsync(trial, new(), context =>
        {
            var bound = context.Parts.ComputeLowerBound(only: Id);
            var optimum = trial.ChecksClaims ? trial.Optimum : long.MaxValue;
            ConformanceException.Require(
                bound <= optimum,
                $"It claims a lower bound of {bound}, but the optimum is {optimum}."
            );
            return $"{bound}";
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : BoundConformance&lt;MyBound&gt;;</c></summary>
public abstract class BoundConformance<TPlugin>() : BoundConformance(typeof(TPlugin))
    where TPlugin : class, IBound;
