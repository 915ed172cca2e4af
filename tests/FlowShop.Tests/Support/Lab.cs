using System.Globalization;
using CsvHelper;
using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>Runs experiments in a folder of their own, with the tool as the worker and the faulty plugins loaded.</summary>
internal sealed class Lab : IDisposable
{
    public static FlowShopEngine Engine { get; } = Engines.WithTestPlugins("Faulty");

    public static Experiment Small { get; } =
        new()
        {
            Instances = ["taillard:1-7"],
            Iterations = 1,
            Variants = [Of("neh"), Of("random")],
        };

    public Scratch Scratch { get; } = new();

    public string Results => Path.Combine(Scratch.Folder, "results");

    public string Listing => field ??= Scratch.Listing("Faulty");

    public WorkerCommand Worker =>
        new("dotnet", [Path.Combine(Places.Tool, "flowshop.dll"), "compare-worker", "--config", Listing]);

    public string[] Logs => [.. Directory.GetFiles(Path.Combine(Results, "stored-runs"), "*.jsonl").Order()];

    public static Variant Of(string text) => Variant.Parse(text, Engine);

    public Comparison Prepare(Experiment experiment, ComparisonOptions options = null) =>
        Comparison.Prepare(Engine, experiment, Results, options ?? new() { Workers = 1 });

    public ComparisonReport Run(Experiment experiment, ComparisonOptions options = null)
    {
        var comparison = Prepare(experiment, options);
        comparison.RunAsync(Worker).GetAwaiter().GetResult();
        return comparison.WriteReport();
    }

    public ToolProcess Tool(params string[] arguments) =>
        new(["compare", "--config", Listing, "--output", Results, .. arguments]) { Folder = Scratch.Folder };

    public List<IDictionary<string, object>> Rows()
    {
        using var csv = new CsvReader(File.OpenText(Path.Combine(Results, "runs.csv")), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<object>().Cast<IDictionary<string, object>>()];
    }

    public List<string> Values() =>
        Rows().ConvertAll(row => $"{row["variant"]} {row["instance"]} {row["seed"]} {row["value"]} {row["sequence"]}");

    public void Dispose() => Scratch.Dispose();
}
