namespace FlowShop.Hosting;

/// <summary>An operation of today's shop that has begun. Its times are in that shop's units.</summary>
/// <param name="Operation">The job and the machine.</param>
/// <param name="Start">When it started.</param>
/// <param name="End">When it ended or will; null if it is running, and the calendar decides that.</param>
internal sealed record BegunOperation(Operation Operation, decimal Start, decimal? End)
{
    /// <summary>The open time that it takes in all, if that is not its time in the shop.</summary>
    public decimal? Work { get; init; }

    /// <summary>The times before now in which the plan had it pause, whatever today's calendar says of them.</summary>
    public IReadOnlyList<Downtime> Pauses { get; init; } = [];

    /// <summary>Where it was reported.</summary>
    public Location? Location { get; init; }
}
