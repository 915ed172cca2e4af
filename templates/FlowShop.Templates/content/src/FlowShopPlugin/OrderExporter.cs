using FlowShop;

namespace FlowShopPlugin;

[ExportExporter("plugin-id", "A line for each job in order, with its start and its name.", ".order.txt")]
public sealed class OrderExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        var schedule = context.Result.Schedule;
        using var text = new StreamWriter(context.Output, leaveOpen: true);
        foreach (var job in schedule.Sequence)
        {
            context.CancellationToken.ThrowIfCancellationRequested();

            // A name is the user's text, and must not break the format.
            text.WriteLine(
                FormattableString.Invariant(
                    $"{schedule.Start(job, 0)} {schedule.Instance.JobNames[job].ReplaceLineEndings(" ")}"
                )
            );
        }
    }
}
