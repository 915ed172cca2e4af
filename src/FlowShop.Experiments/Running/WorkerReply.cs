using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>
/// A line on a worker's standard output, which answers a <see cref="RunMessage"/>. A worker also sends an empty reply
/// when it is ready.
/// </summary>
/// <remarks>The JSON names stay as they are, so that a worker of another version is understood and refused.</remarks>
internal sealed record WorkerReply
{
    /// <summary>Begins each reply, since native code may print to the same stream.</summary>
    public const string LinePrefix = "flowshop-reply-1 ";

    /// <summary>Why the worker's engine would not start the run.</summary>
    public string? Refusal { get; init; }

    /// <summary>The id of the run's <see cref="Provenance"/>, as the worker's engine has it.</summary>
    [JsonPropertyName("setup")]
    public string? ProvenanceId { get; init; }

    /// <summary>The <see cref="PluginStamp.Key"/> of each plugin that the run called; null if it failed.</summary>
    [JsonPropertyName("called")]
    public string[]? CalledPlugins { get; init; }

    /// <summary>Why the run failed, in words.</summary>
    public string? Failure { get; init; }

    /// <summary>
    /// Whether the worker is dead or a plugin is still running in it, so that it can do no more runs.
    /// </summary>
    public bool MustReplaceWorker { get; init; }

    /// <summary>The order found, with jobs numbered from 0.</summary>
    public int[]? Sequence { get; init; }

    public decimal? LowerBound { get; init; }

    public double Seconds { get; init; }

    public double? CpuSeconds { get; init; }

    /// <inheritdoc cref="RunRecord.IterationsDone"/>
    public long? IterationsDone { get; init; }

    /// <summary>Whether another program was ended because it took too long.</summary>
    public bool HasTimedOut { get; init; }

    /// <summary>Whether a signal from outside may have ended another program.</summary>
    public bool MayHaveBeenSignalled { get; init; }

    /// <inheritdoc cref="RunRecord.History"/>
    public double[]? History { get; init; }

    /// <inheritdoc cref="RunRecord.Warnings"/>
    public RunWarning[]? Warnings { get; init; }
}
