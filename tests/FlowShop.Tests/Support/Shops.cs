using CsCheck;

namespace FlowShop.Tests;

/// <summary>Shops with no rules to test on. <see cref="Line"/> generates shops with rules.</summary>
internal static class Shops
{
    /// <summary>The edge cases on which the conformance fixtures test every plugin.</summary>
    public static IEnumerable<Instance> Awkward => Testing.TestShops.Awkward;

    /// <summary>A processing time. One in five is zero, and one in five is so small that ties are common.</summary>
    public static Gen<int> AnyTime { get; } = Gen.Frequency((1, Gen.Const(0)), (1, Gen.Int[1, 3]), (3, Gen.Int[1, 99]));

    /// <summary>A factor for all of a shop's times, so that each size of vector lane is needed by some shops.</summary>
    public static Gen<long> AnyScale { get; } = Gen.OneOf(1L, 1L, 1_000L, 10_000_000_000L);

    /// <summary>Random shops with many zeros and ties, and with weights that may be zero.</summary>
    public static Gen<Instance> Any(int mostJobs, int mostMachines, int leastJobs = 1) =>
        from jobs in Gen.Int[leastJobs, mostJobs]
        from machines in Gen.Int[1, mostMachines]
        from scale in AnyScale
        from times in AnyTime.Select(time => (decimal)(time * scale)).Array[machines].Array[jobs]
        from weights in Gen.Int[0, 9].Select(weight => (decimal)weight).Array[jobs]
        select Build(times, weights);

    /// <summary>Random shops, each with a random order of its jobs.</summary>
    public static Gen<(Instance Shop, int[] Order)> AnyWithOrder(int mostJobs, int mostMachines) =>
        from shop in Any(mostJobs, mostMachines)
        from order in Gen.Shuffle(Enumerable.Range(0, shop.JobCount).ToArray())
        select (shop, order.ToArray());

    /// <summary>Builds a shop whose name lists its numbers, so that a failure shows the whole shop.</summary>
    /// <param name="times">By job and then by machine.</param>
    /// <param name="weights">By job.</param>
    public static Instance Build(decimal[][] times, decimal[] weights)
    {
        var jobTexts = times.Select((row, job) => $"{string.Join(' ', row)} w{weights[job]}");
        var builder = new InstanceBuilder(times[0].Length) { Name = string.Join(" / ", jobTexts) };
        for (var job = 0; job < times.Length; job++)
        {
            builder.AddJob(name: null, times[job], weights[job]);
        }

        return builder.Build();
    }
}
