namespace FlowShop.Plugins.Formats;

/// <summary>The lines under a <see cref="GanttChart"/> that name its colours and its marks.</summary>
internal sealed class GanttLegend
{
    private const int LineHeight = 18;
    private const int SwatchSize = 11;
    private const int SwatchRoom = 16;
    private const int Gap = 16;
    private const int MaxNameLength = 30;

    private readonly List<(string Name, string Colour, double X, int Baseline)> _families = [];
    private readonly GanttLayout _layout;
    private readonly string _marks;

    /// <param name="shop">The shop.</param>
    /// <param name="colours">Its families' colours, if it has any.</param>
    /// <param name="layout">The chart's layout.</param>
    /// <param name="top">The baseline of the text above.</param>
    public GanttLegend(Instance shop, JobColours? colours, GanttLayout layout, int top)
    {
        _layout = layout;
        Bottom = top;
        PlaceFamilies(colours?.Legend ?? []);

        _marks = string.Join(' ', DescribeMarks(shop));
        Bottom += _marks == "" ? 0 : LineHeight;
    }

    /// <summary>The baseline of its last line.</summary>
    public int Bottom { get; private set; }

    public void Draw(SvgWriter svg)
    {
        foreach (var (name, colour, x, baseline) in _families)
        {
            svg.AddRectangle(
                ("x", x),
                ("y", baseline - SwatchSize + 1),
                ("width", SwatchSize),
                ("height", SwatchSize),
                ("fill", colour),
                ("stroke", ChartColours.Grey),
                ("stroke-width", 0.5)
            );
            svg.AddText(name, ("x", x + SwatchRoom), ("y", baseline));
        }

        if (_marks != "")
        {
            svg.AddText(_marks, ("x", _layout.Left), ("y", Bottom), ("fill", ChartColours.Grey));
        }
    }

    /// <summary>The marks that this shop's rules need; none for a plain shop.</summary>
    private static IEnumerable<string> DescribeMarks(Instance shop)
    {
        (bool IsUsed, string Sentence)[] marks =
        [
            (shop.Rules.HasFlag(ShopRules.Calendar), "Shaded: closed. A line: a pause."),
            (shop.Rules.HasFlag(ShopRules.Setups), "Hatched: a setup."),
            (shop.Rules.HasFlag(ShopRules.Blocking), "A thin grey bar: blocked."),
            (shop.Rules.HasFlag(ShopRules.Releases), "A triangle: a release."),
            (shop.HasDueDates, "A thick red outline: a late job."),
        ];
        return marks.Where(mark => mark.IsUsed).Select(mark => mark.Sentence);
    }

    /// <summary>Sets the families side by side, on as many lines as they need.</summary>
    private void PlaceFamilies(List<(string Name, string Colour)> families)
    {
        var x = double.PositiveInfinity;
        foreach (var (wholeName, colour) in families)
        {
            var name = XmlText.Shorten(wholeName, MaxNameLength);
            var width = SwatchRoom + GanttLayout.WidthOf(name) + Gap;
            if (x + width > _layout.Width)
            {
                x = _layout.Left;
                Bottom += LineHeight;
            }

            _families.Add((name, colour, x, Bottom));
            x += width;
        }
    }
}
