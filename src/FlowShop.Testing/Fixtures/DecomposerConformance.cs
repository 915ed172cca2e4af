namespace FlowShop.Testing;

/// <summary>Holds a decomposer to Lemma 2.1, and to at most one term for each non-zero time.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class DecomposerConformance(Type plugin) : PluginConformance(plugin, PluginRole.Decomposer)
{
    private protected override Task<string> ExerciseAsync(Trial trial) =>
        ProbeAsync(trial, new() { Decomposer = Id }, context =>
        {
            var (shop, terms) = (trial.Shop, context.Parts.Decompose().Terms);
            var times = Enumerable.Range(0, shop.JobCount).Sum(job => shop.MachineCount - shop.TimesOf(job).Count(0));
            ConformanceException.Require(
                !trial.ChecksClaims || terms.Length <= times,
                $"It gives {terms.Length} terms for {times} non-zero times. Give each matching the largest weight that it can take."
            );
            return string.Join(
                ';',
                terms.Select(term =>
                    $"{term.Weight}:{string.Join(',', term.Pairs.Select(pair => $"{pair.Job}@{pair.Machine}"))}"
                )
            );
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : DecomposerConformance&lt;MyDecomposer&gt;;</c></summary>
public abstract class DecomposerConformance<TPlugin>() : DecomposerConformance(typeof(TPlugin))
    where TPlugin : class, IDecomposer;
