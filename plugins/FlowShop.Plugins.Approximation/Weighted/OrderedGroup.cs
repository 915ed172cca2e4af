namespace FlowShop.Plugins.Approximation;

/// <summary>A group of jobs that a makespan solver has ordered.</summary>
/// <param name="Jobs">The jobs from first to last, in the instance's numbers.</param>
/// <param name="TrivialBound">The trivial bound of a shop with only these jobs.</param>
/// <param name="Ratio">The paper's ρ: the solver's worst-case guarantee against that bound, if it gave one.</param>
internal sealed record OrderedGroup(int[] Jobs, long TrivialBound, double? Ratio);
