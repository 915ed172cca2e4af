using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>What an experiment found. Deviations and differences are in percent of each instance's reference value, and lower is better.</summary>
public sealed record ComparisonReport
{
    internal ComparisonReport() { }

    /// <summary>The version of <c>summary.json</c>.</summary>
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = 1;

    /// <summary>The experiment's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>What was made small.</summary>
    public Objective Objective { get; internal init; }

    /// <summary>The shop rules that any instance has, as they are spelt on the command line.</summary>
    public IReadOnlyList<string> Rules { get; internal init; } = [];

    /// <summary>What each run could spend, in words.</summary>
    public string Budget { get; internal init; } = "";

    /// <summary>The seeds.</summary>
    public IReadOnlyList<long> Seeds { get; internal init; } = [];

    /// <summary>The variant that the others were tested against.</summary>
    public string Baseline { get; internal init; } = "";

    /// <summary>The file of reference values; null if they are the best that any run found.</summary>
    public string? Reference { get; internal init; }

    /// <summary>The margin of equivalence, in percent.</summary>
    public double Margin { get; internal init; }

    /// <summary>The level of the tests. Intervals have the confidence 1 − alpha.</summary>
    public double Alpha { get; internal init; }

    /// <summary>Whether every run is stored. If not, only the instances that have all their runs were judged.</summary>
    public bool IsComplete { get; internal init; }

    /// <summary>The verdict on each variant but the baseline.</summary>
    public IReadOnlyList<VariantComparison> Comparisons { get; internal init; } = [];

    /// <summary>Each variant over all instances.</summary>
    public IReadOnlyList<VariantSummary> Variants { get; internal init; } = [];

    /// <summary>Each variant over the instances of each size.</summary>
    public IReadOnlyList<VariantSummary> BySize { get; internal init; } = [];

    /// <summary>Failures, and whatever else weakens the verdicts.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Whether a variant is worse than the baseline, or failed more often: what a regression gate asks.</summary>
    public bool HasRegression =>
        Comparisons.Any(found => found.Verdict == Verdict.Worse || found.FailedRuns > found.BaselineFailedRuns);

    [JsonInclude]
    internal IReadOnlyList<InstanceRow> Instances { get; init; } = [];

    [JsonInclude]
    internal QualityCurves? Curves { get; init; }

    [JsonInclude]
    internal IReadOnlyCollection<MachineRecord> Machines { get; init; } = [];

    [JsonInclude]
    internal IReadOnlyList<VariantPlugins> Plugins { get; init; } = [];

    /// <summary>Writes the document of <c>summary.json</c>.</summary>
    public void WriteTo(Utf8JsonWriter writer) => JsonSerializer.Serialize(writer, this, Json.Summary);

    /// <summary>The variants as cells of text, headings first, for a terminal or a page. Names are not escaped.</summary>
    public IReadOnlyList<IReadOnlyList<string>> ToTable() => SummaryTable.Of(this);
}

/// <summary>An instance's reference, and by variant its mean deviation, its difference from the baseline and its failed runs.</summary>
internal sealed record InstanceRow(
    string Name,
    int Jobs,
    int Machines,
    decimal Reference,
    double[] Deviations,
    double[] Differences,
    int[] FailedRuns
);

/// <summary>The plugins that a variant's runs depended on.</summary>
internal sealed record VariantPlugins(
    string Variant,
    IReadOnlyList<string> HostVersions,
    IReadOnlyList<PluginStamp> Plugins
);
