using System.Globalization;
using System.Text;
using System.Xml;

namespace FlowShop.Plugins.Formats;

[ExportExporter("svg", "The Gantt chart alone.", ".svg")]
internal sealed class SvgExporter : IExporter
{
    private const string Namespace = "http://www.w3.org/2000/svg";
    private const int Width = 1000;
    private const int Top = 34;
    private const int LongestLabel = 24;
    private const double LetterWidth = 6.4;

    /// <summary>Light tints of Okabe and Ito's colours, under dark text. Neighbours differ in lightness too.</summary>
    private static readonly string[] Colours = ["#8ecbf0", "#f7ee8d", "#dba1c1", "#b8e3d3", "#efb94d", "#dfe3e8"];

    public void Export(ExporterContext context)
    {
        var (schedule, shop) = (context.Result.Schedule, context.Result.Schedule.Instance);
        var (row, left) = (shop.MachineCount > 20 ? 16 : 30, 16 + (LetterWidth * Math.Min(LongestLabel, shop.MachineNames.Max(name => name.Length))));
        var (bottom, span) = (Top + (row * shop.MachineCount), Math.Max((double)schedule.Makespan, 1e-12));
        double X(double time) => left + ((Width - 24 - left) * time / span);

        using var svg = XmlWriter.Create(context.Output, new() { Encoding = new UTF8Encoding(false), OmitXmlDeclaration = true, Indent = true, IndentChars = "", NewLineChars = "\n" });
        Open(svg, "svg", ("viewBox", $"0 0 {Width} {bottom + 26}"), ("width", Width), ("font-family", "sans-serif"), ("font-size", 11), ("role", "img"));
        Add(svg, "title", $"Plan for {shop.Name}");
        Add(svg, "rect", null, ("width", "100%"), ("height", "100%"), ("fill", "#fff"));
        Add(svg, "text", FormattableString.Invariant($"{Cut(shop.Name, 80)}: makespan {schedule.Makespan}. A black line marks the critical path."), ("x", left), ("y", 19), ("font-size", 13));
        var power = Math.Pow(10, Math.Floor(Math.Log10(span / 10)));
        var step = power * (span / power <= 10 ? 1 : span / power <= 20 ? 2 : span / power <= 50 ? 5 : 10);
        for (var tick = 0; tick * step <= span; tick++)
        {
            Add(svg, "rect", null, ("x", X(tick * step)), ("y", Top), ("width", 1), ("height", bottom - Top + 4), ("fill", "#e3e6ea"));
            Add(svg, "text", (tick * step).ToString("G12", CultureInfo.InvariantCulture), ("x", X(tick * step)), ("y", bottom + 17), ("text-anchor", "middle"));
        }

        foreach (var (machine, (first, last)) in CriticalPath.Of(schedule).Index())
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var y = Top + (row * machine);
            Add(svg, "text", Cut(shop.MachineNames[machine], LongestLabel), ("x", left - 6), ("y", y + (row / 2) + 2), ("text-anchor", "end"));
            foreach (var (position, job) in schedule.Sequence.Index().Where(entry => shop.Time(entry.Item, machine) > 0))
            {
                var (from, to) = (X((double)schedule.Start(job, machine)), X((double)schedule.End(job, machine)));
                Open(svg, "rect", ("x", from), ("y", y), ("width", to - from), ("height", row - 6), ("fill", Colours[position % Colours.Length]), ("stroke", to - from > 4 ? "#545d68" : "none"), ("stroke-width", 0.5));
                Add(svg, "title", FormattableString.Invariant($"{shop.JobNames[job]} on {shop.MachineNames[machine]}: {schedule.Start(job, machine)} to {schedule.End(job, machine)}"));
                svg.WriteEndElement();
                if (row > 16 && (int)((to - from - 3) / LetterWidth) is var letters && letters >= Math.Min(4, shop.JobNames[job].Length))
                {
                    Add(svg, "text", Cut(shop.JobNames[job], letters), ("x", (from + to) / 2), ("y", y + (row / 2) + 1), ("text-anchor", "middle"));
                }
            }

            var begin = X((double)schedule.Start(schedule.Sequence[first], machine));
            Add(svg, "rect", null, ("x", begin), ("y", y + row - 6), ("width", X((double)schedule.End(schedule.Sequence[last], machine)) - begin), ("height", 3));
        }
    }

    private static string Cut(string text, int letters) => text.Length <= letters ? text : $"{Xml.Clean(text, letters - 1)}…";

    private static void Open(XmlWriter svg, string name, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        svg.WriteStartElement(name, Namespace);
        foreach (var (key, value) in attributes)
        {
            svg.WriteAttributeString(key, Convert.ToString(value is double number ? Math.Round(number, 2) : value, CultureInfo.InvariantCulture));
        }
    }

    private static void Add(XmlWriter svg, string name, string? text, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        Open(svg, name, attributes);
        if (text is not null)
        {
            svg.WriteString(Xml.Clean(text));
        }

        svg.WriteEndElement();
    }
}
