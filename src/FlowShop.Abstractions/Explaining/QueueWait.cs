namespace FlowShop;

/// <summary>A job's wait in the queue of a machine.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Start">The tick at which the wait begins.</param>
/// <param name="Turn">The job's own turn. The wait ends when that begins.</param>
internal readonly record struct QueueWait(int Machine, long Start, int Turn);
