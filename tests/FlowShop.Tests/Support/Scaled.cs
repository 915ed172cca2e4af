namespace FlowShop.Tests;

/// <summary>Shops whose values come as close as they can to a lane's limit.</summary>
internal static class Scaled
{
    public static Instance By(Instance shop, long factor) =>
        Instance.FromTimes(
            Enumerable
                .Range(0, shop.JobCount)
                .Select(job => shop.TimesOf(job).ToArray().Select(time => (decimal)time * factor).ToArray())
        );
}
