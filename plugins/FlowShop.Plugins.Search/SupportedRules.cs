namespace FlowShop.Plugins.Search;

/// <summary>The rules that these plugins declare. They are spelt out, since a kernel does not learn a new rule from the evaluator.</summary>
internal static class SupportedRules
{
    /// <summary>Those that only ever delay a job, so that a bound on the plain shop holds under them.</summary>
    public const ShopRules Delays =
        ShopRules.Releases | ShopRules.Setups | ShopRules.Blocking | ShopRules.NoWait | ShopRules.FrozenJobs;

    public const ShopRules Known = Delays | ShopRules.SkipZeros;

    /// <summary>A shop's rules, less those that change none of its schedules.</summary>
    public static ShopRules InEffect(Instance shop)
    {
        var rules = shop.Rules.HasFlag(ShopRules.NoWait) ? shop.Rules & ~ShopRules.Blocking : shop.Rules;
        return
            rules.HasFlag(ShopRules.SkipZeros)
            && !Enumerable.Range(0, shop.JobCount).Any(job => shop.TimesOf(job).Contains(0))
            ? rules & ~ShopRules.SkipZeros
            : rules;
    }
}
