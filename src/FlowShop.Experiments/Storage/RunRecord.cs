using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>A finished run, as a log stores it. It has either a value or a failure.</summary>
/// <param name="Variant">The variant's name.</param>
/// <param name="Instance">The instance's name.</param>
/// <param name="InstanceHash">The hash of the shop.</param>
/// <param name="Seed">The seed.</param>
/// <param name="ProvenanceId">The id of a <see cref="Provenance"/> on an earlier line of the same log.</param>
/// <param name="Threads">The threads that it was allowed.</param>
/// <param name="Seconds">How long it took.</param>
internal sealed record RunRecord(
    string Variant,
    string Instance,
    string InstanceHash,
    long Seed,
    [property: JsonPropertyName("setup")] string ProvenanceId,
    int Threads,
    double Seconds
)
{
    /// <summary>A run that had less of one core than this was starved. A quiet computer gives it over 0.9.</summary>
    private const double LeastShareOfCore = 0.7;

    /// <summary>Any run may wait this long for its threads to be started.</summary>
    private const double StartingSeconds = 0.002;

    /// <summary>In seconds; null under a budget of iterations.</summary>
    public double? TimeLimit { get; init; }

    public long? Iterations { get; init; }

    public decimal? Value { get; init; }

    public decimal? LowerBound { get; init; }

    /// <summary>Why it failed, in words.</summary>
    public string? Failure { get; init; }

    /// <summary>The timeout that the run had, in seconds.</summary>
    /// <remarks>It is set only for a run that was ended as hung under a budget of iterations.</remarks>
    public double? TimedOutAfter { get; init; }

    public double? CpuSeconds { get; init; }

    /// <summary>By how many seconds <see cref="CpuSeconds"/> may fall short; null where it is exact.</summary>
    public double? CpuClockStep { get; init; }

    /// <summary>The iterations that its solvers counted; null if they count none.</summary>
    public long? IterationsDone { get; init; }

    /// <summary>Its improvements, in the layout that <see cref="RunHistory"/> describes.</summary>
    public double[]? History { get; init; }

    /// <summary>The host's warnings that bear on a comparison.</summary>
    public RunWarning[]? Warnings { get; init; }

    /// <summary>The order found, with the instance's jobs numbered from 1, such as <c>3 1 2</c>.</summary>
    /// <remarks>It is most of a record's size, so it stays UTF-8 in memory.</remarks>
    [JsonConverter(typeof(JsonFormats.Utf8TextConverter))]
    public byte[]? Sequence { get; init; }

    [JsonIgnore]
    public bool HasFailed => Failure is not null;

    /// <summary>Whether it ran against the clock, and had too little CPU for its value to be fair.</summary>
    /// <remarks>A run that ended long before its limit lost nothing by being slow.</remarks>
    [JsonIgnore]
    public bool WasStarved =>
        !HasFailed
        && Seconds >= TimeLimit / 2
        && CpuSeconds + (CpuClockStep ?? StartingSeconds) < LeastShareOfCore * Seconds;
}
