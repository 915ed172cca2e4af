using System.Xml.Linq;

namespace FlowShop.Experiments;

/// <summary>
/// Draws Demšar's diagram: the variants on an axis of mean ranks, with a bar over each group that the test does not
/// tell apart.
/// </summary>
internal sealed class CriticalDifferenceDiagram
{
    private const double AxisLength = 400;
    private const double AxisY = 60;
    private const double RulerY = 22;
    private const double TickLength = 5;
    private const double BarSpacing = 8;
    private const double BarThickness = 4;
    private const double RowHeight = 20;
    private const double Gap = 10;
    private const double FontSize = 13;
    private const double WidthOfCharacter = 7.5;
    private const int MostTicks = 12;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly Ranking _ranking;
    private readonly bool _anyDiffer;

    /// <summary>Best first.</summary>
    private readonly List<(string Label, double Rank)> _variants;

    /// <summary>The room for labels at each side of the axis.</summary>
    private readonly double _side;

    /// <param name="report">A report that has a ranking.</param>
    public CriticalDifferenceDiagram(ComparisonReport report)
    {
        _ranking = report.Ranking!;
        _anyDiffer = _ranking.PValue < report.Alpha;
        var labelled = report.Variants.Zip(_ranking.MeanRanks, (summary, rank) =>
            (Label: FormattableString.Invariant($"{FigureText.Of(summary.Variant)} ({rank:0.00})"), Rank: rank)
        );
        _variants = [.. labelled.OrderBy(variant => variant.Rank)];
        _side = (_variants.Max(variant => variant.Label.Length) * WidthOfCharacter) + (3 * Gap);
    }

    public string ToSvg()
    {
        var groups = Groups();
        var firstRowY = AxisY + (groups.Count * BarSpacing) + RowHeight;
        var width = AxisLength + (2 * _side);
        var height = firstRowY + (RowHeight * ((_variants.Count + 1) / 2));
        return new XElement(
            Svg + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", FormattableString.Invariant($"0 0 {width} {height}")),
            new XAttribute("font-family", $"{FigureText.Font}, sans-serif"),
            new XAttribute("font-size", FontSize),
            new XElement(Svg + "title", "Critical-difference diagram"),
            Axis(),
            _variants.Select((_, place) => Pointer(place, firstRowY)),
            groups.Select(Bar)
        ).ToString();
    }

    /// <summary>The longest runs of neighbours whose ranks are within the critical difference.</summary>
    internal List<(int First, int Last)> Groups()
    {
        var reach = _anyDiffer ? _ranking.CriticalDifference : double.PositiveInfinity;
        var groups = new List<(int First, int Last)>();
        foreach (var (first, variant) in _variants.Index())
        {
            var last = _variants.FindLastIndex(other => other.Rank - variant.Rank <= reach);
            if (last > first && (groups.Count == 0 || last > groups[^1].Last))
            {
                groups.Add((first, last));
            }
        }

        return groups;
    }

    private static XElement Line(double thickness, params (double X, double Y)[] points) =>
        new(
            Svg + "polyline",
            new XAttribute(
                "points",
                string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}")))
            ),
            new XAttribute("fill", "none"),
            new XAttribute("stroke", "currentColor"),
            new XAttribute("stroke-width", thickness),
            new XAttribute("stroke-linecap", "round")
        );

    private static XElement Text(string text, double x, double y, string anchor) =>
        new(
            Svg + "text",
            new XAttribute("x", x),
            new XAttribute("y", y),
            new XAttribute("text-anchor", anchor),
            new XAttribute("fill", "currentColor"),
            text
        );

    private double XOf(double rank) => _side + (AxisLength * (rank - 1) / (_variants.Count - 1));

    private IEnumerable<XElement> Axis()
    {
        var rulerEnd = XOf(Math.Min(1 + _ranking.CriticalDifference, _variants.Count));
        yield return Text(
            FormattableString.Invariant($"CD = {_ranking.CriticalDifference:0.00}"),
            XOf(1),
            RulerY - TickLength,
            "start"
        );
        yield return Line(
            1,
            (XOf(1), RulerY + TickLength),
            (XOf(1), RulerY),
            (rulerEnd, RulerY),
            (rulerEnd, RulerY + TickLength)
        );
        yield return Line(1, (XOf(1), AxisY), (XOf(_variants.Count), AxisY));

        var step = 1 + (_variants.Count / MostTicks);
        for (var rank = 1; rank <= _variants.Count; rank += step)
        {
            yield return Line(1, (XOf(rank), AxisY - TickLength), (XOf(rank), AxisY));
            yield return Text($"{rank}", XOf(rank), AxisY - Gap, "middle");
        }
    }

    /// <summary>The better half is named to the left and the rest to the right, so that no lines cross.</summary>
    private XElement[] Pointer(int place, double firstRowY)
    {
        var (label, rank) = _variants[place];
        var isLeft = 2 * place < _variants.Count;
        var y = firstRowY + (RowHeight * (isLeft ? place : _variants.Count - 1 - place));
        var end = isLeft ? _side - Gap : _side + AxisLength + Gap;
        var labelX = isLeft ? end - TickLength : end + TickLength;
        return
        [
            Line(1, (XOf(rank), AxisY), (XOf(rank), y), (end, y)),
            Text(label, labelX, y + TickLength, isLeft ? "end" : "start"),
        ];
    }

    private XElement Bar((int First, int Last) group, int index)
    {
        var y = AxisY + ((index + 1) * BarSpacing);
        return Line(BarThickness, (XOf(_variants[group.First].Rank) - 2, y), (XOf(_variants[group.Last].Rank) + 2, y));
    }
}
