using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>
/// Has the host verify a decomposer's terms against Lemma 2.1, and checks that there is at most one term for each
/// non-zero time.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class DecomposerConformance(Type plugin) : PluginConformance(plugin, PluginRole.Decomposer)
{
    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { Decomposer = Plugin.Id }, Decompose);

    private static string Decompose(SolverContext context, ConformanceCase testCase)
    {
        var terms = context.Parts.Decompose().Terms;
        if (testCase.ChecksClaims)
        {
            var nonZeroCount = CountNonZeroTimes(testCase.Shop);
            ConformanceException.Require(
                terms.Length <= nonZeroCount,
                $"It gives {terms.Length} terms for {nonZeroCount} non-zero times. "
                    + "Give each matching the largest weight that it can take."
            );
        }

        return string.Join(';', terms.Select(Describe));
    }

    private static int CountNonZeroTimes(Instance shop) =>
        Enumerable.Range(0, shop.JobCount).Sum(job => shop.MachineCount - shop.TimesOf(job).Count(0));

    private static string Describe(Term term)
    {
        var pairs = term.Pairs.Select(pair => $"{pair.Job}@{pair.Machine}");
        return $"{term.Weight}:{string.Join(',', pairs)}";
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : DecomposerConformance&lt;MyDecomposer&gt;;</c></example>
public abstract class DecomposerConformance<TPlugin>() : DecomposerConformance(typeof(TPlugin))
    where TPlugin : class, IDecomposer;
