namespace FlowShop.Experiments;

/// <summary>A warning of the host's, as it is stored with a run.</summary>
internal sealed record RunWarning(string Id, string Message);
