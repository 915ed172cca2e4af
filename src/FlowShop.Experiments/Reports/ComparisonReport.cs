using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>What an experiment found.</summary>
/// <remarks>Deviations and differences are in percent of each instance's reference value. Lower is better.</remarks>
public sealed record ComparisonReport
{
    internal ComparisonReport() { }

    /// <summary>The version of <c>summary.json</c>.</summary>
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = 1;

    /// <summary>The experiment's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>What the variants minimized.</summary>
    [JsonIgnore]
    public Objective Objective { get; internal init; }

    /// <summary>The objective as users write it. The verdicts speak of this, and not of any that breaks ties.</summary>
    [JsonPropertyName("objective")]
    public string ObjectiveId { get; internal init; } = "";

    /// <summary>The shop rules that any instance has, as they are spelled on the command line.</summary>
    public IReadOnlyList<string> Rules { get; internal init; } = [];

    /// <summary>What each run could spend, in words.</summary>
    public string Budget { get; internal init; } = "";

    /// <summary>The seeds.</summary>
    public IReadOnlyList<long> Seeds { get; internal init; } = [];

    /// <summary>The variant that the others were tested against.</summary>
    public string Baseline { get; internal init; } = "";

    /// <summary>
    /// The file of reference values, or the source of those that are built in; null if they are the best that any run
    /// found.
    /// </summary>
    public string? Reference { get; internal init; }

    /// <summary>The margin of equivalence, in percent.</summary>
    public double Margin { get; internal init; }

    /// <summary>The level of the tests. Intervals have the confidence 1 − alpha.</summary>
    public double Alpha { get; internal init; }

    /// <summary>Whether every run is stored. If not, only the instances that have all their runs were judged.</summary>
    public bool IsComplete { get; internal init; }

    /// <summary>The verdict on each variant but the baseline.</summary>
    public IReadOnlyList<VariantComparison> Comparisons { get; internal init; } = [];

    /// <summary>The test of every pair; null for fewer than three variants or two instances.</summary>
    public Ranking? Ranking { get; internal init; }

    /// <summary>Each variant over all instances.</summary>
    public IReadOnlyList<VariantSummary> Variants { get; internal init; } = [];

    /// <summary>Each variant over the instances of each size.</summary>
    public IReadOnlyList<VariantSummary> BySize { get; internal init; } = [];

    /// <summary>Failures, and whatever else weakens the verdicts.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Whether a variant is worse than the baseline, or failed more often than it.</summary>
    public bool HasRegression =>
        Comparisons.Any(comparison =>
            comparison.Verdict == Verdict.Worse || comparison.FailedRuns > comparison.BaselineFailedRuns
        );

    // The internal members are only for summary.json and the report page.
    [JsonInclude]
    internal IReadOnlyList<InstanceRow> Instances { get; init; } = [];

    [JsonInclude]
    internal QualityCurves? Curves { get; init; }

    [JsonInclude]
    [JsonPropertyName("machines")]
    internal IReadOnlyCollection<Computer> Computers { get; init; } = [];

    [JsonInclude]
    internal IReadOnlyList<VariantPlugins> Plugins { get; init; } = [];

    /// <summary>Writes the document of <c>summary.json</c>.</summary>
    public void WriteTo(Utf8JsonWriter writer) => JsonSerializer.Serialize(writer, this, JsonFormats.Summary);

    /// <summary>
    /// The variants as cells of text, headings first, for a terminal or a page. Names are not escaped.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> ToTable() => SummaryTable.Of(this);

    /// <summary>Each variant's iterations a second, as a sentence; null if none counts any.</summary>
    public string? DescribeSpeeds() => SummaryTable.DescribeSpeeds(this);

    internal string DescribeReference() =>
        Reference switch
        {
            null => "the best value that any run found",
            TaillardReference.Description => Reference,
            _ => $"the values in {Reference}",
        };
}
