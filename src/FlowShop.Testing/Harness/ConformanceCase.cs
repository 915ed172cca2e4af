namespace FlowShop.Testing;

/// <summary>What the plugin under test is given in one call, and how closely its answer is checked.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Objective">An objective that the plugin handles.</param>
internal sealed record ConformanceCase(Instance Shop, Objective Objective)
{
    /// <summary>Whether to check what the plugin claims too, such as a bound. That may take brute force.</summary>
    public bool ChecksClaims { get; init; }

    /// <summary>Whether the budget has no end, so that only cancellation stops a search.</summary>
    public bool IsEndless { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Runs just before the plugin is called.</summary>
    public Action OnStarting { get; init; } = () => { };

    /// <summary>The least cost of any order, by brute force.</summary>
    public long FindOptimum() => TestShops.Optimum(Shop, Objective);

    /// <summary>The same case on another shop, which gets due dates if the objective needs them.</summary>
    public ConformanceCase WithShop(Instance shop)
    {
        var lacksDueDates = Objective == Objective.WeightedTardiness && !shop.HasDueDates;
        var usableShop = lacksDueDates ? TestShops.Under(ShopRules.None, shop) : shop;
        return this with { Shop = usableShop };
    }
}
