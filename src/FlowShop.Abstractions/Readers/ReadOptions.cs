namespace FlowShop;

/// <summary>What the user says about an input, and how large it may be.</summary>
public sealed record ReadOptions
{
    /// <summary>Which way round a table is; null to tell from its shape.</summary>
    public JobsIn? JobsIn { get; init; }

    /// <summary>The id of the only reader to offer the input to; null for all.</summary>
    public string? Reader { get; init; }

    /// <summary>The most jobs × machines to accept.</summary>
    public long MaxOperations { get; init; } = 20_000_000;

    /// <summary>The most bytes to accept.</summary>
    public int MaxBytes { get; init; } = 256 * 1024 * 1024;

    /// <summary>Readers' options, keyed <c>PLUGIN.OPTION</c>.</summary>
    public IDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();
}

/// <summary>Which way round a table of times is.</summary>
public enum JobsIn
{
    /// <summary>A row is a job.</summary>
    Rows,

    /// <summary>A column is a job.</summary>
    Columns,
}
