namespace FlowShop;

/// <summary>The groups of jobs that share their setups.</summary>
/// <param name="Names">The families' names.</param>
/// <param name="OfJob">Each job's family, as an index into the names.</param>
internal sealed record JobFamilies(string[] Names, int[] OfJob);
