using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>
/// A line of a log in <c>stored-runs</c>. The first line has the format's version and the computer. Each later line
/// has either a provenance or a run, and a provenance comes before the runs that name it.
/// </summary>
/// <remarks>
/// Users keep these files. Members may be added to the records of a line, but the JSON name of none may change.
/// </remarks>
internal sealed record LogLine(
    int? FormatVersion = null,
    [property: JsonPropertyName("machine")] Computer? Computer = null,
    [property: JsonPropertyName("setup")] Provenance? Provenance = null,
    RunRecord? Run = null
)
{
    public const int CurrentVersion = 1;
}
