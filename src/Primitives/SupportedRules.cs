namespace FlowShop.Primitives;

/// <summary>The shop rules that the kernels and the bounds know.</summary>
/// <remarks>
/// They are listed one by one, and not as <see cref="ShopRules.All"/>. The kernels compute schedules themselves, so
/// they would not obey a rule that is later added to the evaluator.
/// </remarks>
internal static class SupportedRules
{
    /// <summary>The rules that can only delay a job. A bound on the shop without them also holds with them.</summary>
    public const ShopRules Delays =
        ShopRules.Releases
        | ShopRules.Setups
        | ShopRules.Blocking
        | ShopRules.NoWait
        | ShopRules.FrozenJobs
        | ShopRules.FirstSetups
        | Hours;

    /// <summary>Closed hours and transport. No kernel has them together with no-wait.</summary>
    public const ShopRules Hours = ShopRules.Calendar | ShopRules.Transport;

    /// <summary>Every rule that a kernel here implements.</summary>
    public const ShopRules Known = Delays | ShopRules.SkipZeros;

    /// <summary>A shop's rules, without those that change none of its schedules.</summary>
    public static ShopRules InEffect(Instance shop)
    {
        var rules = shop.Rules;
        if (rules.HasFlag(ShopRules.NoWait))
        {
            // A job that never waits cannot block a machine.
            rules &= ~ShopRules.Blocking;
        }

        if (rules.HasFlag(ShopRules.SkipZeros) && !HasZeroTime(shop))
        {
            rules &= ~ShopRules.SkipZeros;
        }

        return rules;
    }

    private static bool HasZeroTime(Instance shop) =>
        Enumerable.Range(0, shop.JobCount).Any(job => shop.TimesOf(job).Contains(0));
}
