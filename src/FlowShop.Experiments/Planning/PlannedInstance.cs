namespace FlowShop.Experiments;

/// <summary>An instance of the experiment.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Source">The path or the name that it was read from.</param>
internal sealed record PlannedInstance(Instance Shop, string Source)
{
    /// <summary>Unique within the experiment.</summary>
    public string Name { get; init; } = Shop.Name;

    /// <summary>Of the shop as read, so a file may be moved or saved in another layout. Stored runs hold it: it must never change.</summary>
    public string Hash { get; } = InstanceHash.Of(Shop);

    public decimal? Reference { get; init; }

    public string Size => $"{Shop.JobCount}×{Shop.MachineCount}";

    public decimal WorstValue(Objective objective) => Shop.ToValue(objective, Shop.WorstCostFor(objective));
}
