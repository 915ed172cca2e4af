namespace FlowShop.Benchmarks;

/// <summary>The shops that the benchmarks work on.</summary>
internal static class Shops
{
    /// <summary>A random shop, which is the same on every call.</summary>
    public static Instance Random(int jobs, int machines) => Instances.Random(jobs, machines, seed: 12345);
}
