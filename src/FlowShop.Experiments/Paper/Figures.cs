using System.Globalization;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FlowShop.Experiments;

/// <summary>Draws the data of the report's charts as SVG documents, for print.</summary>
internal static partial class Figures
{
    private const int Width = 640;
    private const int Height = 400;
    private const int TitleDistance = 10;
    private const int LegendRowHeight = 18;
    private const int LegendSymbolLength = 32;

    /// <summary>Okabe and Ito's colours, which people with any common colour blindness can tell apart.</summary>
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
    ];

    /// <summary>So that the lines differ in black and white too.</summary>
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    public static IEnumerable<(string Name, string Svg)> Of(ComparisonReport report)
    {
        if (report.Instances.Count == 0)
        {
            yield break;
        }

        var names = report.Variants.Select(summary => summary.Variant).ToList();
        foreach (var (number, comparison) in report.Comparisons.Index())
        {
            yield return ($"differences-{number + 1}.svg", Differences(report, names.IndexOf(comparison.Variant)));
        }

        if (report.Curves is { Variants.Count: > 0 } curves)
        {
            yield return ("quality.svg", Quality(curves, names));
        }

        yield return ("profile.svg", Profile(report, names));
    }

    /// <summary>Whether any report may have a figure of this name.</summary>
    public static bool IsName(string name) => Names().IsMatch(name);

    private static string Differences(ComparisonReport report, int variant)
    {
        var baseline = report.Variants.Index().First(entry => entry.Item.Variant == report.Baseline).Index;
        var marks = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 3,
            MarkerFill = OxyColor.Parse(Colours[0]),
        };
        foreach (var (index, row) in report.Instances.Index())
        {
            if (row.FailedRuns[variant] + row.FailedRuns[baseline] == 0)
            {
                marks.Points.Add(new ScatterPoint(index + 1, row.Differences[variant]));
            }
        }

        var leftOut = report.Instances.Count - marks.Points.Count;
        var instances = new LinearAxis
        {
            Title = leftOut == 0 ? "Instance" : $"Instance ({leftOut} with a failed run not shown)",
            Minimum = 0,
            Maximum = report.Instances.Count + 1,
            MinimumMajorStep = 1,
            MinorTickSize = 0,
        };

        // The axis always shows zero, and the margin around it.
        var values = marks.Points.Select(point => point.Y).Concat([-report.Margin, report.Margin]).ToList();
        var padding = Math.Max(values.Max() - values.Min(), 0.01) / 20;
        var differences = new LinearAxis
        {
            Title = "Difference of deviations (%)",
            Minimum = values.Min() - padding,
            Maximum = values.Max() + padding,
        };

        var plot = Plot(instances, differences);
        plot.Subtitle = FigureText.Of($"{report.Variants[variant].Variant} against {report.Baseline}");
        plot.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumY = -report.Margin,
                MaximumY = report.Margin,
                Fill = OxyColors.Gainsboro,
                Layer = AnnotationLayer.BelowSeries,
            }
        );
        plot.Series.Add(marks);
        return ToSvg(plot);
    }

    private static string Quality(QualityCurves curves, List<string> names)
    {
        var plot = Plot(new LogarithmicAxis { Title = "Time (s)" }, new LinearAxis { Title = "Mean deviation (%)" });
        foreach (var curve in curves.Variants)
        {
            var points = curve.Seconds.Zip(curve.Deviations, (seconds, deviation) => new DataPoint(seconds, deviation));
            var line = Steps(names, names.IndexOf(curve.Variant), points);

            // A variant that gives only its last order has hardly more than a point, which a line would not show.
            var isBrief = curve.Seconds[^1] < 2 * curve.Seconds[0];
            line.MarkerType = isBrief ? MarkerType.Circle : MarkerType.None;
            plot.Series.Add(line);
        }

        return ToSvg(plot);
    }

    private static string Profile(ComparisonReport report, List<string> names)
    {
        var distances = names.Select((_, variant) => DistancesFromBest(report, variant)).ToList();
        var furthest = distances.SelectMany(ofVariant => ofVariant).Append(0.01).Max();
        var plot = Plot(
            new LinearAxis { Title = "Distance from the best variant (%)", Minimum = 0 },
            new LinearAxis
            {
                Title = "Instances (%)",
                Minimum = 0,
                Maximum = 102,
            }
        );
        foreach (var (variant, sorted) in distances.Index())
        {
            var points = sorted.Select((distance, index) => Point(distance, index + 1));
            plot.Series.Add(Steps(names, variant, [Point(0, 0), .. points, Point(furthest, sorted.Count)]));
        }

        return ToSvg(plot);

        DataPoint Point(double distance, int count) => new(distance, 100.0 * count / report.Instances.Count);
    }

    private static List<double> DistancesFromBest(ComparisonReport report, int variant)
    {
        var rows = report.Instances.Where(row => row.FailedRuns[variant] == 0);
        return [.. rows.Select(row => row.Deviations[variant] - row.Deviations.Min()).Order()];
    }

    private static PlotModel Plot(Axis across, Axis up)
    {
        across.Position = AxisPosition.Bottom;
        up.Position = AxisPosition.Left;
        up.AxisTitleDistance = TitleDistance;
        across.AxisTitleDistance = TitleDistance;

        // Below the plot, a long name takes nothing from its width.
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendLineSpacing = 2,
            LegendSymbolLength = LegendSymbolLength,
        };
        return new PlotModel
        {
            Axes = { across, up },
            Legends = { legend },
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = FigureText.Font,
            SubtitleFont = FigureText.Font,
        };
    }

    private static StairStepSeries Steps(List<string> names, int variant, IEnumerable<DataPoint> points)
    {
        var colour = OxyColor.Parse(Colours[variant % Colours.Length]);
        var line = new StairStepSeries
        {
            Title = FigureText.Of(names[variant]),
            Color = colour,
            MarkerFill = colour,
            LineStyle = Dashes[variant % Dashes.Length],
        };
        line.Points.AddRange(points);
        return line;
    }

    private static string ToSvg(PlotModel plot)
    {
        var exporter = new SvgExporter
        {
            Width = Width,
            Height = Height + (LegendRowHeight * plot.Series.Count(series => series.Title is not null)),
            IsDocument = true,
            TextMeasurer = new RoomyTextMeasurer(),

            // Inkscape and other converters ignore dominant-baseline, so the exporter must place the texts itself.
            UseVerticalTextAlignmentWorkaround = true,
        };
        return exporter.ExportToString(plot);
    }

    [GeneratedRegex(@"^(differences-\d+|quality|profile)\.svg$")]
    private static partial Regex Names();
}
