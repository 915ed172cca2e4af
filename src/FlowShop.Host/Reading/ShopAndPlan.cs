namespace FlowShop.Hosting;

/// <summary>What one input holds: a shop, and an order of its jobs too if the input is a saved plan.</summary>
public sealed class ShopAndPlan
{
    internal ShopAndPlan(Instance instance, SavedPlan? plan)
    {
        Instance = instance;
        Plan = plan;
    }

    /// <summary>The shop, as <see cref="FlowShopEngine.Read"/> gives it.</summary>
    public Instance Instance { get; }

    /// <summary>The saved plan, or null if the input is not one.</summary>
    public SavedPlan? Plan { get; }
}
