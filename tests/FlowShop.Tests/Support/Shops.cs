using CsCheck;

namespace FlowShop.Tests;

/// <summary>Shops to test on.</summary>
internal static class Shops
{
    public static IEnumerable<Instance> Awkward => Testing.TestShops.Awkward;

    /// <summary>Many zeros and ties, a few long operations, weights that may be zero, and times for each lane size.</summary>
    public static Gen<Instance> Any(int mostJobs, int mostMachines, int leastJobs = 1) =>
        from jobs in Gen.Int[leastJobs, mostJobs]
        from machines in Gen.Int[1, mostMachines]
        from scale in Gen.OneOf(1L, 1L, 1_000L, 10_000_000_000L)
        from times in Gen.Frequency((1, Gen.Const(0)), (1, Gen.Int[1, 3]), (3, Gen.Int[1, 99])).Array[machines].Array[
            jobs
        ]
        from weights in Gen.Int[0, 9].Array[jobs]
        select Build(
            [.. times.Select(row => row.Select(time => (decimal)(time * scale)).ToArray())],
            [.. weights.Select(weight => (decimal)weight)]
        );

    public static Gen<(Instance Shop, int[] Order)> AnyWithOrder(int mostJobs, int mostMachines) =>
        from shop in Any(mostJobs, mostMachines)
        from order in Gen.Shuffle(Enumerable.Range(0, shop.JobCount).ToArray())
        select (shop, order.ToArray());

    public static Instance Build(decimal[][] times, decimal[] weights)
    {
        var builder = new InstanceBuilder(times[0].Length)
        {
            Name = string.Join(" / ", times.Select((row, job) => $"{string.Join(' ', row)} w{weights[job]}")),
        };
        for (var job = 0; job < times.Length; job++)
        {
            builder.AddJob(null, times[job], weights[job]);
        }

        return builder.Build();
    }

    /// <summary>Checks the same cases on every run. CsCheck seeds only its first case, so each gets a seed here; it then shrinks a failure.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        for (var index = 0u; index < count; index++)
        {
            var source = new PCG(index, 0x9E3779B97F4A7C15UL * (index + 1));
            var seed = source.ToString();
            try
            {
                check(cases.Generate(source, null, out _));
            }
            catch (Exception)
            {
                // Apart, or NUnit would list the failure of every case tried on the way.
                using var apart = new NUnit.Framework.Internal.TestExecutionContext.IsolatedContext();
                cases.Sample(check, seed: seed, iter: 300, threads: 1);
                throw;
            }
        }
    }
}
