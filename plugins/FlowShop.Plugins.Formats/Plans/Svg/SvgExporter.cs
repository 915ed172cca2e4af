namespace FlowShop.Plugins.Formats;

/// <summary>Writes the Gantt chart as a picture that needs no script, for a document or a slide.</summary>
[ExportExporter("svg", "The Gantt chart alone.", ".svg", Rules = ShownRules.All, AnyGoal = true)]
internal sealed class SvgExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        using var svg = new SvgWriter(context.Output);
        var chart = new GanttChart(svg, context.Result.Schedule, WarningFor(context.Result));
        chart.Draw(context.CancellationToken);
    }

    private static string? WarningFor(SolveResult result)
    {
        if (!result.IsAllowed)
        {
            return "not a plan. This order breaks a constraint.";
        }

        return result.Unchecked.Count > 0 ? $"not checked against {string.Join(", ", result.Unchecked)}." : null;
    }
}
