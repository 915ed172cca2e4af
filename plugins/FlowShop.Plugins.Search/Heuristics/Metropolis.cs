using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Metropolis's test of whether a search moves to a new order.</summary>
internal static class Metropolis
{
    /// <summary>
    /// An order that is no worse always passes, and takes no random number. A worse one passes with the probability
    /// <c>exp(−loss / temperature)</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Accepts(long newCost, long oldCost, double temperature, Random random) =>
        newCost <= oldCost || random.NextDouble() < Math.Exp((oldCost - newCost) / temperature);
}
