using CsCheck;
using NUnit.Framework.Internal;

namespace FlowShop.Tests;

/// <summary>Checks a property on generated cases, and on the same ones each time that the tests are run.</summary>
internal static class PropertyChecks
{
    /// <summary>2^64 divided by the golden ratio. Its multiples are spread evenly, so they make good seeds.</summary>
    private const ulong SeedStep = 0x9E3779B97F4A7C15;

    /// <summary>How many cases CsCheck may try in its search for a smaller one that fails too.</summary>
    private const int ShrinkAttempts = 300;

    /// <summary>Calls the check on a number of cases. If one fails, reports the smallest failing case found.</summary>
    /// <remarks>CsCheck's own loop takes a seed for its first case only, so this one seeds every case.</remarks>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (var index = 0u; index < count; index++)
        {
            var random = new PCG(index, SeedStep * (index + 1));
            var seed = random.ToString();
            try
            {
                check(cases.Generate(random, null, out _));
            }
            catch (Exception)
            {
                // Without a context of its own, NUnit would list the failure of every case tried while shrinking.
                using var isolated = new TestExecutionContext.IsolatedContext();

                // This throws for the smallest case. It returns only if the failure does not happen again.
                cases.Sample(check, seed: seed, iter: ShrinkAttempts, threads: 1);
                throw;
            }
        }
    }
}
