namespace FlowShop.Experiments;

/// <summary>An instance of an experiment, once it has been read.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Source">The path or the name that it was read from.</param>
internal sealed record ResolvedInstance(Instance Shop, string Source)
{
    /// <summary>What the report calls it. No two instances of an experiment have the same name.</summary>
    public string Name { get; init; } = Shop.Name;

    /// <summary>The <see cref="InstanceHash"/> by which stored runs know the shop.</summary>
    public string Hash { get; } = InstanceHash.Of(Shop);

    /// <inheritdoc cref="InstanceHash.WithoutAttributes"/>
    public string HashWithoutAttributes =>
        field ??= Shop.AttributeNames.Count == 0 ? Hash : InstanceHash.WithoutAttributes(Shop);

    /// <summary>Its value in the experiment's reference file; null if there is none.</summary>
    public decimal? Reference { get; init; }

    /// <summary>A value that no schedule is below.</summary>
    public decimal TrivialBound { get; init; }

    /// <summary>A value that no schedule is above; null for a plugin's objective, which gives none.</summary>
    public decimal? WorstValue { get; init; }

    /// <summary>Jobs × machines, such as <c>20×5</c>.</summary>
    public string Size => $"{Shop.JobCount}×{Shop.MachineCount}";

    /// <summary>
    /// Whether it was read from a file. If not, it has a name such as <c>taillard:1</c>, or came from a program.
    /// </summary>
    public bool IsFromFile() => File.Exists(Source);
}
