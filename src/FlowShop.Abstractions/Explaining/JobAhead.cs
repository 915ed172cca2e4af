namespace FlowShop;

/// <summary>A job that another waits behind at one machine.</summary>
/// <param name="Job">The job ahead; null for the frozen jobs of <see cref="Instance.AfterFreezing"/>.</param>
/// <param name="Machine">The machine.</param>
/// <param name="Ticks">
/// The open time of the wait in which it was this job's turn: the machine was set up for it, waited for it, worked on
/// it, or was blocked by it.
/// </param>
public readonly record struct JobAhead(int? Job, int Machine, long Ticks);
