namespace FlowShop.Plugins.Formats;

/// <summary>Draws what lies behind a <see cref="GanttChart"/>'s bars: the closed times and the axis.</summary>
internal sealed class GanttBackground(SvgWriter svg, Instance shop, GanttLayout layout)
{
    // These are measured from the end of the last row.
    private const int GridOverhang = 4;
    private const int StepBaseline = 17;
    private const int PeriodBaseline = 32;

    /// <summary>The space between a period's line and its label.</summary>
    private const int PeriodIndent = 4;

    /// <summary>Where the axis's labels end.</summary>
    public int Bottom => layout.Bottom + (shop.Clock is null ? StepBaseline : PeriodBaseline);

    public void Draw()
    {
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            DrawClosedTimes(machine);
        }

        if (shop.Clock is null)
        {
            DrawSteps(NumberAxis.Marks(layout.Duration));
            return;
        }

        var axis = new CalendarAxis(shop.Clock, layout.Duration, layout.Right - layout.Left);
        DrawSteps(axis.Steps);
        DrawPeriods(axis.Periods);
    }

    /// <summary>The shade is centred on the bars, and meets that of the next machine.</summary>
    private void DrawClosedTimes(int machine)
    {
        var top = layout.TopOf(machine) - ((layout.RowHeight - layout.BarHeight) / 2);
        foreach (var closed in shop.OpenHoursOf(machine).ClosedBetween(0, layout.EndTick))
        {
            svg.AddBar(layout.SpanOf(closed), top, layout.RowHeight, ChartColours.Closed);
        }
    }

    private void DrawSteps(IEnumerable<AxisMark> marks)
    {
        var height = layout.Bottom - GanttLayout.Top + GridOverhang;
        foreach (var (time, label) in marks)
        {
            var x = layout.XOfTime(time);
            svg.AddBar((x, 1), GanttLayout.Top, height, ChartColours.Grid);
            svg.AddText(label, ("x", x), ("y", layout.Bottom + StepBaseline), ("text-anchor", "middle"));
        }
    }

    private void DrawPeriods(List<AxisMark> marks)
    {
        var labelTop = layout.Bottom + StepBaseline + GridOverhang;
        foreach (var (index, (time, label)) in marks.Index())
        {
            var x = layout.XOfTime(time);
            svg.AddBar((x, 1), GanttLayout.Top, layout.Bottom - GanttLayout.Top, ChartColours.PeriodLine);
            svg.AddBar((x, 1), labelTop, Bottom - labelTop + 2, ChartColours.PeriodLine);

            // The first and the last period may be too short for their labels.
            var limit = index + 1 < marks.Count ? layout.XOfTime(marks[index + 1].Time) : layout.Width;
            if (x + PeriodIndent + GanttLayout.WidthOf(label) <= limit)
            {
                svg.AddText(label, ("x", x + PeriodIndent), ("y", Bottom), ("font-weight", "bold"));
            }
        }
    }
}
