using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Primitives;

/// <summary>Converts 64-bit ticks to the narrower integer of a lane.</summary>
internal static class Narrowing
{
    /// <summary>A shop's times, job by job.</summary>
    public static T[] TimesOf<T>(Instance instance)
        where T : unmanaged, IBinaryInteger<T>
    {
        var times = new T[instance.JobCount * instance.MachineCount];
        for (var job = 0; job < instance.JobCount; job++)
        {
            Copy(instance.TimesOf(job), times.AsSpan(job * instance.MachineCount));
        }

        return times;
    }

    /// <summary>Copies ticks with no check for overflow. The caller must have chosen a type that holds them.</summary>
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
