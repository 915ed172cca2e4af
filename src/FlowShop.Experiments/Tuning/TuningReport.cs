using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>What a tuning found, and whether that holds on instances which its race never saw.</summary>
public sealed record TuningReport
{
    internal TuningReport() { }

    /// <summary>The version of its JSON.</summary>
    public int FormatVersion { get; } = 1;

    /// <summary>Whether tuning gained anything, in words.</summary>
    public string Sentence { get; internal init; } = "";

    /// <summary>Whether the winner is better than each of the experiment's variants on the test's instances.</summary>
    public bool HasGained { get; internal init; }

    /// <summary>The winner's parts and options, by role or by <c>PLUGIN.OPTION</c>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; internal init; } = new Dictionary<string, string>();

    /// <summary>The winner, for a solve of your own.</summary>
    [JsonIgnore]
    public SolveRequest Request => SearchSpace.RequestOf(Settings);

    /// <summary>How much each parameter mattered, most first.</summary>
    public IReadOnlyList<ParameterEffect> Parameters { get; internal init; } = [];

    /// <summary>How many candidates raced.</summary>
    public int Candidates { get; internal init; }

    /// <summary>The runs that the race spent.</summary>
    public int Runs { get; internal init; }

    /// <summary>The comparison of the winner with the experiment's variants, on the test's instances.</summary>
    public ComparisonReport Test { get; internal init; } = new();

    /// <summary>Whatever weakens the race or the test.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Writes the report as one JSON document.</summary>
    public void WriteTo(Utf8JsonWriter writer) => JsonSerializer.Serialize(writer, this, JsonFormats.Summary);

    /// <summary>The parameters as cells of text, headings first. They are not escaped.</summary>
    public IReadOnlyList<IReadOnlyList<string>> ToTable() =>
        [
            ["Parameter", "Tuned", "Explains", "Mattered"],
            .. Parameters.Select(RowOf),
        ];

    /// <summary>A share that is not significant can be large by chance, so it is not shown.</summary>
    private static string[] RowOf(ParameterEffect effect) =>
        [
            effect.Key,
            effect.Value ?? "not used",
            effect is { Mattered: true, Share: { } share } ? FormattableString.Invariant($"{100 * share:0}%") : "",
            effect switch
            {
                { Share: null } => "too few candidates to tell",
                { Mattered: true } => $"yes ({InvariantText.PValueStatement(effect.PValue)})",
                _ => "no effect seen",
            },
        ];
}
