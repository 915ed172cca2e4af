namespace FlowShop.Tests;

/// <summary>Enlarges a shop's times, so that a test can bring its costs close to what a vector's lane holds.</summary>
internal static class Scaled
{
    /// <summary>A shop with each of this one's times multiplied by a factor, and with nothing else of it.</summary>
    public static Instance By(Instance shop, long factor)
    {
        decimal[] ScaledTimesOf(int job) => [.. shop.TimesOf(job).ToArray().Select(time => (decimal)time * factor)];

        return Instance.FromTimes(Enumerable.Range(0, shop.JobCount).Select(ScaledTimesOf));
    }
}
