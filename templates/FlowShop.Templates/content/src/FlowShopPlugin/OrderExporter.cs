using FlowShop;

namespace FlowShopPlugin;

/// <summary>An exporter writes a result to a file. This one writes those whose names end in .order.txt.</summary>
[ExportExporter("plugin-id", "A line for each job in order, with its start and its name.", ".order.txt")]
public sealed class OrderExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        var schedule = context.Result.Schedule;

        // The stream belongs to the caller, so it is left open.
        using var writer = new StreamWriter(context.Output, leaveOpen: true);
        foreach (var job in schedule.Sequence)
        {
            context.CancellationToken.ThrowIfCancellationRequested();

            // A name is the user's text. A line break in it would break the format.
            var name = schedule.Instance.JobNames[job].ReplaceLineEndings(" ");
            var start = schedule.Start(job, machine: 0);
            writer.WriteLine(FormattableString.Invariant($"{start} {name}"));
        }
    }
}
