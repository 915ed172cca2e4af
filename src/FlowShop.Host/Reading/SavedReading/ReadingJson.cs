using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Hosting;

/// <summary>A saved reading as it stands in its file. The keys are those of an experiment's file.</summary>
/// <remarks>What changes from week to week is not here: the start, downtimes, and the first and last job.</remarks>
internal sealed record ReadingJson
{
    public const int Version = 1;

    public decimal? FormatVersion { get; init; }

    public string? Sheet { get; init; }

    public string? Instance { get; init; }

    public string? JobsIn { get; init; }

    public string? Dates { get; init; }

    public string? TimeUnit { get; init; }

    public bool? SkipFinished { get; init; }

    public IReadOnlyList<string>? SkipStatus { get; init; }

    public bool? Blocking { get; init; }

    public bool? NoWait { get; init; }

    public bool? SkipZeros { get; init; }

    public string? Routings { get; init; }

    public string? RoutingsSheet { get; init; }

    public string? Setups { get; init; }

    public string? SetupsSheet { get; init; }

    public IReadOnlyList<string>? Shifts { get; init; }

    public string? Calendar { get; init; }

    public string? CalendarSheet { get; init; }

    public string? TimeZone { get; init; }

    public IReadOnlyList<string>? Unbroken { get; init; }

    public IReadOnlyDictionary<string, decimal>? Transport { get; init; }

    public IDictionary<string, string>? Options { get; init; }

    public IReadOnlyList<ColumnJson?>? Columns { get; init; }

    public IReadOnlyList<ColumnJson?>? RoutingColumns { get; init; }
}

/// <summary>One column of a saved reading.</summary>
internal sealed record ColumnJson
{
    public string? Heading { get; init; }

    public string? Role { get; init; }

    public string? Machine { get; init; }

    public string? Unit { get; init; }

    public string? Basis { get; init; }

    public decimal? Pieces { get; init; }

    public bool? DayNumbers { get; init; }
}

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    AllowDuplicateProperties = false,
    AllowTrailingCommas = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    ReadCommentHandling = JsonCommentHandling.Skip,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
)]
[JsonSerializable(typeof(ReadingJson))]
internal sealed partial class ReadingJsonContext : JsonSerializerContext;
