namespace FlowShop.Testing;

/// <summary>Makes shops under the rules that a plugin declares: each rule alone, each pair, and all together.</summary>
internal static class RuleCombinations
{
    private const int ShopsPerCombination = 3;

    /// <summary>A few shops for each combination. The combinations take the plain test shops in turn.</summary>
    public static IEnumerable<Instance> ShopsFor(ShopRules declared, PluginRole role)
    {
        Instance[] plainShops = [.. TestShops.Small, .. TestShops.Awkward];
        var next = 0;
        foreach (var combination in Combine(RulesToTest(declared, role)))
        {
            for (var count = 0; count < ShopsPerCombination; count++)
            {
                yield return TestShops.Under(combination, plainShops[next]);
                next = (next + 1) % plainShops.Length;
            }
        }
    }

    private static List<ShopRules> RulesToTest(ShopRules declared, PluginRole role)
    {
        var singleRules = Enum.GetValues<ShopRules>().Where(rule => rule is not (ShopRules.None or ShopRules.All));
        var rules = singleRules.Where(rule => declared.HasFlag(rule)).ToList();

        // These get the user's whole shop, and never one whose frozen jobs have been taken out.
        if (role is PluginRole.Analyzer or PluginRole.Exporter)
        {
            rules.Remove(ShopRules.FrozenJobs);
        }

        return rules;
    }

    private static IEnumerable<ShopRules> Combine(List<ShopRules> rules)
    {
        // A rule that is paired with itself stands alone.
        var pairs = rules.SelectMany(first => rules.Select(second => first | second));
        var allTogether = rules.Aggregate(ShopRules.None, (all, rule) => all | rule);
        return pairs.Append(allTogether).Distinct();
    }
}
