using System.Globalization;
using CsvHelper;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>
/// Runs experiments in a temporary folder, in this process or through the tool. The tool is the worker, and the faulty
/// test plugins are loaded.
/// </summary>
internal sealed class ExperimentRunner : IDisposable
{
    private const string TestPlugins = "Faulty";

    public static FlowShopEngine Engine { get; } = Engines.WithTestPlugins(TestPlugins);

    /// <summary>A quick experiment with enough instances for a verdict.</summary>
    public static Experiment SmallExperiment { get; } =
        new()
        {
            Instances = ["taillard:1-7"],
            Iterations = 1,
            Variants = [VariantOf("neh"), VariantOf("random")],
        };

    public Scratch Scratch { get; } = new();

    public string ResultsFolder => Path.Combine(Scratch.Folder, "results");

    public WorkerCommand Worker =>
        new("dotnet", [Path.Combine(Places.Tool, "flowshop.dll"), "compare-worker", "--config", ConfigurationFile]);

    /// <summary>The paths of the logs of runs, oldest first.</summary>
    public string[] Logs => [.. Directory.GetFiles(ResultFile("stored-runs"), "*.jsonl").Order()];

    /// <summary>Makes the tool load the same plugins as <see cref="Engine"/>.</summary>
    private string ConfigurationFile => field ??= Scratch.WritePluginConfiguration(TestPlugins);

    /// <summary>The variant that has this short form.</summary>
    public static Variant VariantOf(string text) => Variant.Parse(text, Engine);

    public string ResultFile(string name) => Path.Combine(ResultsFolder, name);

    public Comparison Prepare(Experiment experiment, ComparisonOptions options = null) =>
        Comparison.Prepare(Engine, experiment, ResultsFolder, options ?? new() { Workers = 1 });

    /// <summary>Does the missing runs and writes the report.</summary>
    public ComparisonReport Run(Experiment experiment, ComparisonOptions options = null)
    {
        var comparison = Prepare(experiment, options);
        comparison.RunAsync(Worker).GetAwaiter().GetResult();
        return comparison.WriteReport();
    }

    /// <summary>The command <c>flowshop compare</c> on this folder, not yet started.</summary>
    public ToolProcess Tool(params string[] arguments) =>
        new(["compare", "--config", ConfigurationFile, "--output", ResultsFolder, .. arguments])
        {
            Folder = Scratch.Folder,
        };

    /// <summary>The rows of <c>runs.csv</c>, each with its cells by heading.</summary>
    public List<IDictionary<string, object>> Rows()
    {
        using var csv = new CsvReader(File.OpenText(ResultFile("runs.csv")), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<object>().Cast<IDictionary<string, object>>()];
    }

    /// <summary>The cells of one column of <c>runs.csv</c>.</summary>
    public List<object> Column(string heading) => Rows().ConvertAll(row => row[heading]);

    /// <summary>For each row of <c>runs.csv</c>, the cells that do not depend on timing, between spaces.</summary>
    public List<string> Values() =>
        Rows().ConvertAll(row => $"{row["variant"]} {row["instance"]} {row["seed"]} {row["value"]} {row["sequence"]}");

    public void Dispose() => Scratch.Dispose();
}
