using System.Xml.Linq;

namespace FlowShop.Race;

/// <summary>Mean gap against the time limit. Each line has its name at its end, so none needs its colour.</summary>
internal static class GapPlot
{
    private const int Width = 640;
    private const int Height = 340;
    private const int Left = 64;
    private const int Right = 470;
    private const int Top = 20;
    private const int Bottom = 290;

    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#000000", "#009e73", "#cc79a7"];

    public static XElement Draw(Standings standings)
    {
        var rows = standings.Rows.Where(row => row.MeanGap is not null).ToList();
        var (limits, gaps) = (
            standings.Rows.Select(row => row.Limit).Distinct().ToList(),
            rows.Select(row => row.MeanGap!.Value).Append(0).ToList()
        );
        var step = Math.Max(1, Math.Ceiling((gaps.Max() - gaps.Min()) / 10));
        var (low, high) = (step * Math.Floor(gaps.Min() / step), step * (Math.Floor(gaps.Max() / step) + 1));
        double X(double limit) =>
            Math.Round(
                Left
                    + 20
                    + (
                        (Right - Left - 20)
                        * Math.Log(limit / limits.Min())
                        / Math.Max(1e-9, Math.Log(limits.Max() / limits.Min()))
                    ),
                1
            );
        double Y(double? gap) => Math.Round(Bottom - ((Bottom - Top) * (gap!.Value - low) / (high - low)), 1);

        var plot = Element(
            "svg",
            ("viewBox", $"0 0 {Width} {Height}"),
            ("width", Width),
            ("font-family", "sans-serif"),
            ("font-size", 13)
        );
        plot.Add(Element("rect", ("width", Width), ("height", Height), ("fill", "#fff")));
        for (var gap = low; gap <= high; gap += step)
        {
            plot.Add(
                Element("path", ("d", $"M{Left} {Y(gap)}H{Right}"), ("stroke", gap == 0 ? "#777" : "#e3e3e3")),
                Text($"{gap + 0.0}%", Left - 8, Y(gap) + 4, "end")
            );
        }

        plot.Add(limits.Select(limit => Text($"{limit} s", X(limit), Bottom + 18, "middle")));
        plot.Add(Text("Mean gap against the time limit (logarithmic)", (Left + Right) / 2.0, Height - 10, "middle"));
        foreach (var (index, line) in rows.GroupBy(row => row.Name).Index())
        {
            var colour = Colours[index % Colours.Length];
            plot.Add(
                Element(
                    "polyline",
                    ("points", string.Join(' ', line.Select(row => $"{X(row.Limit)},{Y(row.MeanGap)}"))),
                    ("fill", "none"),
                    ("stroke", colour),
                    ("stroke-width", 2)
                )
            );
            plot.Add(
                line.Select(row =>
                    Element("circle", ("cx", X(row.Limit)), ("cy", Y(row.MeanGap)), ("r", 4), ("fill", colour))
                )
            );
            plot.Add(Text(line.Key, X(line.Last().Limit) + 10, Y(line.Last().MeanGap) + 4, "start"));
        }

        return plot;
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
}
