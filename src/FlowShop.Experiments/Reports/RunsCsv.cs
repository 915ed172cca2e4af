using System.Text;
using static FlowShop.Experiments.CsvFile;

namespace FlowShop.Experiments;

/// <summary>Writes <c>runs.csv</c>: a row for each stored run of the experiment as it now stands.</summary>
internal static class RunsCsv
{
    private static readonly string[] Headings =
    [
        "variant",
        "instance",
        "seed",
        "value",
        "status",
        "lowerBound",
        "reference",
        "deviation",
        "seconds",
        "jobs",
        "machines",
        "failure",
        "sequence",
        "cpuSeconds",
        "iterations",
    ];

    public static void Write(Stream stream, ResolvedExperiment experiment, StoredRuns stored, InstanceScores scores)
    {
        using var csv = new CsvFile(stream);
        csv.WriteRow(Headings);
        for (var variant = 0; variant < experiment.Variants.Count; variant++)
        {
            for (var instance = 0; instance < experiment.Instances.Count; instance++)
            {
                foreach (var run in stored.RecordsOf(variant, instance))
                {
                    csv.WriteRow(CellsOf(run, experiment.Instances[instance], scores[instance]));
                }
            }
        }
    }

    /// <param name="run">The run.</param>
    /// <param name="instance">Its instance.</param>
    /// <param name="score">The instance's score; null if other runs on it are missing.</param>
    private static string[] CellsOf(RunRecord run, ResolvedInstance instance, InstanceScore? score)
    {
        var deviation = run.Value is { } value ? score?.DeviationOfValue((double)value) : null;
        return
        [
            TextCell(run.Variant),
            TextCell(instance.Name),
            NumberCell(run.Seed),
            NumberCell(run.Value),
            StatusOf(run),
            NumberCell(run.LowerBound),
            NumberCell(score?.Reference ?? instance.Reference),
            NumberCell(deviation, UpToSixDecimals),
            NumberCell(run.Seconds, UpToSixDecimals),
            NumberCell(instance.Shop.JobCount),
            NumberCell(instance.Shop.MachineCount),
            TextCell(run.Failure ?? ""),
            TextCell(Encoding.UTF8.GetString(run.Sequence ?? [])),
            NumberCell(run.CpuSeconds, UpToSixDecimals),
            NumberCell(run.IterationsDone),
        ];
    }

    private static string StatusOf(RunRecord run)
    {
        if (run.HasFailed)
        {
            return "failed";
        }

        return run.Value == run.LowerBound ? "optimal" : "feasible";
    }
}
