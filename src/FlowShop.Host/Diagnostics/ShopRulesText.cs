namespace FlowShop.Hosting;

/// <summary>Names shop rules within a message.</summary>
internal static class ShopRulesText
{
    /// <summary>
    /// For example "the rule setups", or "the rules setups and blocking". There must be at least one.
    /// </summary>
    public static string Of(ShopRules rules)
    {
        var names = Identifier.OfRules(rules);
        if (names.Count == 1)
        {
            return $"the rule {names[0]}";
        }

        return $"the rules {string.Join(", ", names.SkipLast(1))} and {names[^1]}";
    }

    /// <summary>For example "makespan", or "makespan under the rule setups".</summary>
    public static string OfProblem(Instance shop, Objective objective)
    {
        var id = shop.IdOf(objective);
        return shop.Rules == ShopRules.None ? id : $"{id} under {Of(shop.Rules)}";
    }
}
