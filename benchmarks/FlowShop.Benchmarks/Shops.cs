using System.Globalization;

namespace FlowShop.Benchmarks;

internal static class Shops
{
    /// <summary>A random shop of a size such as <c>50x20</c>.</summary>
    public static Instance OfSize(string size)
    {
        var counts = size.Split('x').Select(count => int.Parse(count, CultureInfo.InvariantCulture)).ToList();
        return Instances.Random(counts[0], counts[1], seed: 12345);
    }
}
