namespace FlowShop;

/// <summary>The time that a job spends in one way at one machine.</summary>
/// <param name="Use">What it is spent on.</param>
/// <param name="Machine">The machine that the job is on, waits for or goes to; null for its release.</param>
/// <param name="Ticks">How long that takes in all. It is above zero.</param>
public readonly record struct TimePart(TimeUse Use, int? Machine, long Ticks);
