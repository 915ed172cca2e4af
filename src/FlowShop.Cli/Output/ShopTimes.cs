namespace FlowShop.Cli;

/// <summary>Puts a shop's ticks into words: with dates and a unit if it has a clock, and else as numbers.</summary>
internal static class ShopTimes
{
    public static string Moment(this Instance shop, long tick) =>
        shop.Clock?.Format(shop.ToTime(tick)) ?? shop.Amount(tick);

    public static string DueDate(this Instance shop, long tick) =>
        shop.Clock?.FormatDueDate(shop.ToTime(tick)) ?? shop.Amount(tick);

    public static string Amount(this Instance shop, long ticks) => Phrases.Amount(shop.ToTime(ticks));

    /// <summary>As <see cref="Duration"/>, but thousands of minutes are easier to grasp as hours.</summary>
    public static string RoughDuration(this Instance shop, long ticks)
    {
        var hours = (double)shop.ToTime(ticks) * (shop.Clock?.Unit.TotalHours ?? 0);
        return hours >= 2 && shop.Clock!.Unit < TimeSpan.FromHours(1) ? $"{hours:0.#} h" : shop.Duration(ticks);
    }

    /// <summary>For example "90 min".</summary>
    public static string Duration(this Instance shop, long ticks)
    {
        var unit = shop.Clock?.Unit.Ticks switch
        {
            TimeSpan.TicksPerSecond => " s",
            TimeSpan.TicksPerMinute => " min",
            TimeSpan.TicksPerHour => " h",
            TimeSpan.TicksPerDay => " d",
            _ => "",
        };
        return shop.Amount(ticks) + unit;
    }
}
