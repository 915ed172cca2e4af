namespace FlowShop;

/// <summary>One job on one machine, both numbered from 0.</summary>
/// <param name="Job">The job.</param>
/// <param name="Machine">The machine.</param>
public readonly record struct Operation(int Job, int Machine);
