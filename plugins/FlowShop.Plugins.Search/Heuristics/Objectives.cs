namespace FlowShop.Plugins.Search;

/// <summary>What a search's settings may assume of its objective.</summary>
internal static class Objectives
{
    /// <summary>
    /// The objective itself, or the member of the enumeration that a goal makes small, if there is one.
    /// </summary>
    public static Objective Underlying(Instance shop, Objective objective) =>
        objective == Goal.OpenObjective ? shop.Goal!.Minimized ?? objective : objective;

    /// <summary>
    /// Other goals do not say what they look at. In a shop with due dates, they most likely look at those.
    /// </summary>
    public static bool MindsDueDates(Instance shop, Objective objective) =>
        Underlying(shop, objective) switch
        {
            Objective.WeightedTardiness => true,
            Goal.OpenObjective => shop.HasDueDates,
            _ => false,
        };
}
