using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Writes a tick for a message: as a date if the shop has a clock, and otherwise as a number.</summary>
internal static class Moments
{
    public static string Of(Instance shop, long tick) =>
        shop.Clock?.Format(shop.ToTime(tick)) ?? Invariant($"{shop.ToTime(tick)}");

    public static string OfDueDate(Instance shop, long tick) =>
        shop.Clock?.FormatDueDate(shop.ToTime(tick)) ?? Of(shop, tick);
}
