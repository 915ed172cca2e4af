namespace PlanningHost;

/// <summary>One job of a <see cref="PlanRequest"/>, with a time for each machine.</summary>
internal sealed record JobRequest(
    string Name,
    decimal[] Times,
    decimal Weight = 1,
    Dictionary<string, string?>? Attributes = null
);
