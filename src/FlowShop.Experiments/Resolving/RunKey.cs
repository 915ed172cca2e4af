namespace FlowShop.Experiments;

/// <summary>
/// Names one run: a variant on an instance with a seed. Each is an index into the lists of a
/// <see cref="ResolvedExperiment"/>.
/// </summary>
internal readonly record struct RunKey(int Instance, int Seed, int Variant);
