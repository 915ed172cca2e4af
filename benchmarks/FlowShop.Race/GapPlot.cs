using System.Xml.Linq;

namespace FlowShop.Race;

/// <summary>Draws the mean gap against the time limit as SVG, with a line for each name.</summary>
/// <remarks>Each line has its name at its end, so the plot can be read without telling the colours apart.</remarks>
internal sealed class GapPlot
{
    // The picture's size and the edges of the plotting area, in pixels. The space on the right is for the names.
    private const int Width = 640;
    private const int Height = 340;
    private const int Left = 64;
    private const int Right = 470;
    private const int Top = 20;
    private const int Bottom = 290;

    /// <summary>How far the shortest time limit stands from the left edge.</summary>
    private const int Inset = 20;

    /// <summary>Lowers a text so that its middle, and not its baseline, is at the height that it labels.</summary>
    private const int HalfTextHeight = 4;

    /// <summary>The gaps span at most about this many steps of the grid.</summary>
    private const int GridSteps = 10;

    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7"];

    private readonly List<GapRow> _rows;
    private readonly List<double> _timeLimits;

    // The vertical axis, in percent.
    private readonly double _gridStep;
    private readonly double _lowestGap;
    private readonly double _highestGap;

    public GapPlot(GapTable table)
    {
        _rows = [.. table.Rows.Where(row => row.MeanGap is not null)];
        _timeLimits = [.. table.Rows.Select(row => row.TimeLimit).Distinct()];

        // The axis always shows 0, and its steps are whole percentages.
        var gaps = _rows.Select(row => row.MeanGap!.Value).Append(0).ToList();
        _gridStep = Math.Max(1, Math.Ceiling((gaps.Max() - gaps.Min()) / GridSteps));
        _lowestGap = _gridStep * Math.Floor(gaps.Min() / _gridStep);
        _highestGap = _gridStep * (Math.Floor(gaps.Max() / _gridStep) + 1);
    }

    public XElement Draw()
    {
        var svg = Element(
            "svg",
            ("viewBox", $"0 0 {Width} {Height}"),
            ("width", Width),
            ("font-family", "sans-serif"),
            ("font-size", 13)
        );
        svg.Add(Element("rect", ("width", Width), ("height", Height), ("fill", "#fff")));
        AddGapAxis(svg);
        AddTimeAxis(svg);

        foreach (var (index, rows) in _rows.GroupBy(row => row.Name).Index())
        {
            AddLine(svg, rows.Key, [.. rows], Colours[index % Colours.Length]);
        }

        return svg;
    }

    private static XElement Text(string text, double x, double y, string anchor)
    {
        var element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Value = text;
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            XName.Get(name, "http://www.w3.org/2000/svg"),
            attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value))
        );

    private void AddGapAxis(XElement svg)
    {
        for (var gap = _lowestGap; gap <= _highestGap; gap += _gridStep)
        {
            var y = YOf(gap);
            var colour = gap == 0 ? "#777" : "#e3e3e3";
            svg.Add(Element("path", ("d", $"M{Left} {y}H{Right}"), ("stroke", colour)));

            // Adding zero turns a negative zero, which would be printed with its sign, into a plain one.
            svg.Add(Text($"{gap + 0.0}%", x: Left - 8, y: y + HalfTextHeight, anchor: "end"));
        }
    }

    private void AddTimeAxis(XElement svg)
    {
        foreach (var timeLimit in _timeLimits)
        {
            svg.Add(Text($"{timeLimit} s", XOf(timeLimit), y: Bottom + 18, anchor: "middle"));
        }

        var caption = "Mean gap against the time limit (logarithmic)";
        svg.Add(Text(caption, x: (Left + Right) / 2.0, y: Height - 10, anchor: "middle"));
    }

    private void AddLine(XElement svg, string name, List<GapRow> rows, string colour)
    {
        var points = rows.Select(row => (X: XOf(row.TimeLimit), Y: YOf(row.MeanGap!.Value))).ToList();
        var pointList = string.Join(' ', points.Select(point => $"{point.X},{point.Y}"));
        svg.Add(Element("polyline", ("points", pointList), ("fill", "none"), ("stroke", colour), ("stroke-width", 2)));

        foreach (var (x, y) in points)
        {
            svg.Add(Element("circle", ("cx", x), ("cy", y), ("r", 4), ("fill", colour)));
        }

        var last = points[^1];
        svg.Add(Text(name, x: last.X + 10, y: last.Y + HalfTextHeight, anchor: "start"));
    }

    private double XOf(double timeLimit)
    {
        const int AxisWidth = Right - Left - Inset;
        var shortest = _timeLimits.Min();

        // With a single time limit the range would be zero.
        var logRange = Math.Max(1e-9, Math.Log(_timeLimits.Max() / shortest));
        var offset = AxisWidth * Math.Log(timeLimit / shortest) / logRange;
        return Math.Round(Left + Inset + offset, digits: 1);
    }

    private double YOf(double gap)
    {
        const int AxisHeight = Bottom - Top;
        var offset = AxisHeight * (gap - _lowestGap) / (_highestGap - _lowestGap);
        return Math.Round(Bottom - offset, digits: 1);
    }
}
