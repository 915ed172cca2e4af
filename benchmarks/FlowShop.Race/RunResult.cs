namespace FlowShop.Race;

/// <summary>What came of a run.</summary>
/// <param name="Run">The run.</param>
/// <param name="Makespan">The makespan of its sequence, as this program evaluates it; null if it gave none.</param>
/// <param name="Seconds">How long its whole process took.</param>
internal sealed record RunResult(Run Run, decimal? Makespan, double Seconds);
