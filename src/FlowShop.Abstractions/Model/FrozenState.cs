namespace FlowShop;

/// <summary>The state in which frozen jobs leave the shop for the others.</summary>
/// <param name="Front">The tick at which each machine is free.</param>
/// <param name="Setups">The setup that a machine's next job needs, indexed by its family and then the machine.</param>
/// <param name="Costs">What the frozen jobs cost, indexed by <see cref="Objective"/>.</param>
internal sealed record FrozenState(long[] Front, long[]? Setups, long[] Costs)
{
    public FrozenState WithoutSetups() => this with { Setups = null };
}
