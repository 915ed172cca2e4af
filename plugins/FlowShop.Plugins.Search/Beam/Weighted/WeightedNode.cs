namespace FlowShop.Plugins.Search;

/// <summary>What <see cref="WeightedKernel"/> needs to know of a node.</summary>
internal ref struct WeightedNode
{
    /// <summary>When each machine is next free.</summary>
    public ReadOnlySpan<float> Front;

    /// <summary>Each machine's share in the mean of a front.</summary>
    public ReadOnlySpan<float> MachineShares;

    /// <summary>The first of the candidates' weights, by slot.</summary>
    public ref float Weights;

    /// <summary>
    /// The first of the candidates' savings, by slot. A saving is the job's part in the estimated cost of the open
    /// jobs, which placing it takes off the rank.
    /// </summary>
    public ref float Savings;

    /// <summary>The node's rank if every machine were free as soon as the first one is.</summary>
    public float Rank;

    /// <summary>The weight of the jobs that the node has not placed.</summary>
    public float OpenWeight;
}
