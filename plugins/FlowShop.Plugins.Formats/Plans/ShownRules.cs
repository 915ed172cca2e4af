namespace FlowShop.Plugins.Formats;

/// <summary>The shop rules that the tables, the charts and the saved plans can show.</summary>
/// <remarks>
/// They are listed one by one, and not as <see cref="ShopRules.All"/>. So a shop with a new rule is refused, and not
/// shown without it, until the exporters have learnt that rule.
/// </remarks>
internal static class ShownRules
{
    public const ShopRules All =
        ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.SkipZeros
        | ShopRules.FrozenJobs
        | ShopRules.FirstSetups
        | ShopRules.Calendar
        | ShopRules.Transport
        | ShopRules.Progress;
}
