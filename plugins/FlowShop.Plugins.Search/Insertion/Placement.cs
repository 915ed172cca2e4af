namespace FlowShop.Plugins.Search;

/// <summary>A position at which a job could be inserted, and the cost with the job there.</summary>
internal readonly record struct Placement(int Position, long Cost);
