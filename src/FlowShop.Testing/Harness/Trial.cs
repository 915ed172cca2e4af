namespace FlowShop.Testing;

/// <summary>One use of the plugin under test.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Objective">One that the plugin declared.</param>
internal sealed record Trial(Instance Shop, Objective Objective)
{
    /// <summary>Whether to hold what the plugin claims to brute force, which only small shops allow.</summary>
    public bool ChecksClaims { get; init; }

    /// <summary>Whether the budget has no end, so that only cancellation stops a search.</summary>
    public bool IsEndless { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Called just before the plugin is.</summary>
    public Action Started { get; init; } = () => { };

    public long Optimum => TestShops.Optimum(Shop, Objective);

    /// <summary>The same on a shop, which gets due dates if the objective needs them.</summary>
    public Trial On(Instance shop) =>
        this with
        {
            Shop =
                Objective == Objective.WeightedTardiness && !shop.HasDueDates
                    ? TestShops.Under(ShopRules.None, shop)
                    : shop,
        };
}

/// <summary>A plugin broke a rule of its role.</summary>
internal sealed class ConformanceException(string message) : Exception(message)
{
    public static void Require(bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            throw new ConformanceException(FormattableString.Invariant(otherwise));
        }
    }
}
