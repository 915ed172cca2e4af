namespace FlowShop.Experiments;

/// <summary>A line on a worker's standard input: one run to do.</summary>
/// <param name="Variant">The variant's name.</param>
/// <param name="Request">The whole request.</param>
/// <param name="Shop">The instance, unless it is the last order's.</param>
internal sealed record Order(string Variant, SolveRequest Request, InstanceMessage? Shop = null);

/// <summary>A line on a worker's standard output. An empty one says that the worker is ready.</summary>
internal sealed record Reply
{
    /// <summary>Begins each reply, since native code may print to the same stream.</summary>
    public const string Mark = "flowshop-reply-1 ";

    /// <summary>Why the worker's engine would not start the run.</summary>
    public string? Refusal { get; init; }

    /// <summary>The id of the setup as the worker's engine has it.</summary>
    public string? Setup { get; init; }

    public string[]? Called { get; init; }

    public string? Failure { get; init; }

    /// <summary>Whether a plugin is still running in the worker, which must then be replaced.</summary>
    public bool IsSpoilt { get; init; }

    public int[]? Sequence { get; init; }

    public decimal? LowerBound { get; init; }

    public double Seconds { get; init; }

    public double? CpuSeconds { get; init; }

    public double[]? History { get; init; }

    public RunWarning[]? Warnings { get; init; }
}
