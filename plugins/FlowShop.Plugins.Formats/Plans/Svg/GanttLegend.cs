namespace FlowShop.Plugins.Formats;

/// <summary>The lines under a <see cref="GanttChart"/> that name its colours and its marks.</summary>
internal sealed class GanttLegend
{
    private const int LineHeight = 18;
    private const int SwatchSize = 11;
    private const int SwatchRoom = 16;
    private const int Gap = 16;
    private const int MaxNameLength = 30;

    private readonly List<(string Text, string? Colour, double X, int Baseline)> _entries = [];
    private readonly GanttLayout _layout;
    private double _nextX;

    /// <param name="shop">The shop.</param>
    /// <param name="colours">Its families' colours, if it has any.</param>
    /// <param name="layout">The chart's layout.</param>
    /// <param name="top">The baseline of the text above.</param>
    public GanttLegend(Instance shop, JobColours? colours, GanttLayout layout, int top)
    {
        _layout = layout;
        Bottom = top;
        AddLines(colours?.Legend.Select(entry => (XmlText.Shorten(entry.Name, MaxNameLength), (string?)entry.Colour)));
        AddLines(DescribeMarks(shop).Select(sentence => (sentence, (string?)null)));
    }

    /// <summary>The baseline of its last line.</summary>
    public int Bottom { get; private set; }

    public void Draw(SvgWriter svg)
    {
        foreach (var (text, colour, x, baseline) in _entries)
        {
            if (colour is null)
            {
                svg.AddText(text, ("x", x), ("y", baseline), ("fill", ChartColours.Grey));
                continue;
            }

            svg.AddRectangle(
                ("x", x),
                ("y", baseline - SwatchSize + 1),
                ("width", SwatchSize),
                ("height", SwatchSize),
                ("fill", colour),
                ("stroke", ChartColours.Grey),
                ("stroke-width", 0.5)
            );
            svg.AddText(text, ("x", x + SwatchRoom), ("y", baseline));
        }
    }

    /// <summary>The marks that this shop's rules need; none for a plain shop.</summary>
    private static IEnumerable<string> DescribeMarks(Instance shop)
    {
        (bool IsUsed, string Sentence)[] marks =
        [
            (shop.Rules.HasFlag(ShopRules.Calendar), "Shaded: closed. A thin line across it: paused work."),
            (shop.Rules.HasFlag(ShopRules.Setups), "Hatched: a setup."),
            (shop.Rules.HasFlag(ShopRules.Blocking), "A thin grey bar: blocked."),
            (shop.Rules.HasFlag(ShopRules.Releases), "A triangle: a release."),
            (shop.HasDueDates, "A thick red outline: a late job."),
        ];
        return marks.Where(mark => mark.IsUsed).Select(mark => mark.Sentence);
    }

    /// <summary>Sets entries side by side, starting on a new line.</summary>
    private void AddLines(IEnumerable<(string Text, string? Colour)>? entries)
    {
        _nextX = double.PositiveInfinity;
        foreach (var (text, colour) in entries ?? [])
        {
            var width = GanttLayout.WidthOf(text) + (colour is null ? 0 : SwatchRoom + Gap);
            if (_nextX + width > _layout.Width)
            {
                _nextX = _layout.Left;
                Bottom += LineHeight;
            }

            _entries.Add((text, colour, _nextX, Bottom));
            _nextX += width;
        }
    }
}
