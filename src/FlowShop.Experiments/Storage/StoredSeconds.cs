namespace FlowShop.Experiments;

/// <summary>Rounds a measured time to the microsecond, since further digits would only lengthen the logs.</summary>
internal static class StoredSeconds
{
    private const int Decimals = 6;

    public static double Of(TimeSpan time) => Math.Round(time.TotalSeconds, Decimals);
}
