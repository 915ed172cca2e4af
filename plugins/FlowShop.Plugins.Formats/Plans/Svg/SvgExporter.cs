namespace FlowShop.Plugins.Formats;

/// <summary>Writes the Gantt chart as a picture that needs no script, for a document or a slide.</summary>
[ExportExporter("svg", "The Gantt chart alone.", ".svg", Rules = ShownRules.All, AnyGoal = true)]
internal sealed class SvgExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        using var svg = new SvgWriter(context.Output);
        var chart = new GanttChart(svg, context.Result.Schedule, context.Result.IsAllowed);
        chart.Draw(context.CancellationToken);
    }
}
