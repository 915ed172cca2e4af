using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

internal static class Narrowing
{
    /// <summary>Copies ticks into a lane's type, which the caller has shown to hold them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy<T>(ReadOnlySpan<long> ticks, Span<T> narrow)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (var index = 0; index < ticks.Length; index++)
        {
            narrow[index] = T.CreateTruncating(ticks[index]);
        }
    }
}
