using System.Globalization;
using static System.FormattableString;

namespace FlowShop.Plugins.Formats;

/// <summary>Draws a schedule in SVG, with a row for each machine and a bar for each operation.</summary>
/// <remarks>The page draws its own chart in the same colours; see Page/colours.js.</remarks>
internal sealed class GanttChart(SvgWriter svg, Schedule schedule, string? warning)
{
    private const string Grey = "#545d68";
    private const string BlockedGrey = "#8b949e";
    private const string GridGrey = "#e3e6ea";
    private const string LateRed = "#a3230f";
    private const string Black = "#000";
    private const string SetupPatternId = "setup";
    private const string SetupFill = $"url(#{SetupPatternId})";

    private const int FontSize = 11;
    private const int CaptionFontSize = 13;
    private const int CaptionBaseline = 19;
    private const int MaxShopNameLength = 80;

    // These are measured from the end of the last row.
    private const int GridOverhang = 4;
    private const int AxisBaseline = 17;
    private const int KeyBaseline = 37;
    private const int BottomMargin = 9;

    /// <summary>The middle of a date stays this far from the right edge, so that the date is not cut off.</summary>
    private const int HalfDateWidth = 42;

    private const int CriticalPathThickness = 3;

    /// <summary>A bar this narrow would be hidden by an outline.</summary>
    private const int NarrowBarWidth = 4;

    /// <summary>The space in a bar that the job's name leaves free.</summary>
    private const int NamePadding = 3;

    /// <summary>A job's name is left out rather than cut to fewer characters than this.</summary>
    private const int MinNameLength = 4;

    /// <summary>Light tints of Okabe and Ito's colours, for dark text. Neighbours differ in lightness too.</summary>
    private static readonly string[] JobColours = ["#8ecbf0", "#f7ee8d", "#dba1c1", "#b8e3d3", "#efb94d", "#dfe3e8"];

    private readonly Instance _shop = schedule.Instance;
    private readonly GanttLayout _layout = new(schedule);

    public void Draw(CancellationToken cancellation)
    {
        var key = DescribeMarks();
        var hasKey = key.Length > 0;
        OpenPicture(hasKey);
        DrawCaption();
        if (hasKey)
        {
            svg.AddText(key, ("x", _layout.Left), ("y", _layout.Bottom + KeyBaseline), ("fill", Grey));
            DefineSetupPattern();
        }

        DrawTimeAxis();
        DrawMachineNames();
        foreach (var (position, job, machine) in PlanRow.ForEachOperation(schedule))
        {
            cancellation.ThrowIfCancellationRequested();
            DrawOperation(job, machine, JobColours[(position - 1) % JobColours.Length]);
        }

        DrawCriticalPath();
        DrawReleases();
    }

    private static string Shorten(string text, int maxLength) =>
        text.Length <= maxLength ? text : $"{XmlText.CleanAndShorten(text, maxLength - 1)}…";

    /// <summary>The key to the marks that this shop's rules need; empty for a plain shop.</summary>
    private string DescribeMarks()
    {
        var sentences = new List<string>();
        if (_shop.Rules.HasFlag(ShopRules.Setups))
        {
            sentences.Add("Hatched: a setup.");
        }

        if (_shop.Rules.HasFlag(ShopRules.Blocking))
        {
            sentences.Add("A thin grey bar: blocked.");
        }

        if (_shop.Rules.HasFlag(ShopRules.Releases))
        {
            sentences.Add("A triangle: a release.");
        }

        if (_shop.HasDueDates)
        {
            sentences.Add("A thick red outline: a late job.");
        }

        return string.Join(' ', sentences);
    }

    private void OpenPicture(bool hasKey)
    {
        var lastBaseline = hasKey ? KeyBaseline : AxisBaseline;
        var height = _layout.Bottom + lastBaseline + BottomMargin;
        svg.Open(
            "svg",
            ("viewBox", $"0 0 {GanttLayout.Width} {height}"),
            ("width", GanttLayout.Width),
            ("font-family", "sans-serif"),
            ("font-size", FontSize),
            ("role", "img")
        );
        svg.AddTitle($"Plan for {_shop.Name}");
        svg.AddRectangle(("width", "100%"), ("height", "100%"), ("fill", "#fff"));
    }

    private void DrawCaption()
    {
        var name = Shorten(_shop.Name, MaxShopNameLength);
        if (warning is not null)
        {
            svg.AddText(
                $"{name}: {warning}",
                ("x", _layout.Left),
                ("y", CaptionBaseline),
                ("font-size", CaptionFontSize),
                ("fill", LateRed)
            );
            return;
        }

        var caption = Invariant($"{name}: makespan {schedule.Makespan}. A black line marks the critical path.");
        svg.AddText(caption, ("x", _layout.Left), ("y", CaptionBaseline), ("font-size", CaptionFontSize));
    }

    /// <summary>Defines the diagonal hatching that <see cref="SetupFill"/> refers to.</summary>
    private void DefineSetupPattern()
    {
        svg.Open(
            "pattern",
            ("id", SetupPatternId),
            ("width", 4),
            ("height", 4),
            ("patternUnits", "userSpaceOnUse"),
            ("patternTransform", "rotate(45)")
        );
        svg.AddRectangle(("width", 1.2), ("height", 4), ("fill", Grey));
        svg.Close();
    }

    private void DrawTimeAxis()
    {
        var clock = _shop.Clock;
        var gridHeight = _layout.Bottom - GanttLayout.Top + GridOverhang;
        var baseline = _layout.Bottom + AxisBaseline;
        var rightmostLabel = clock is null ? GanttLayout.Width : GanttLayout.Width - HalfDateWidth;
        foreach (var time in TimeAxis.RoundTimes(_layout.Duration, clock))
        {
            var x = _layout.XOfTime(time);
            var label = clock is null
                ? time.ToString("G12", CultureInfo.InvariantCulture)
                : clock.At((decimal)time).ToString("d MMM HH:mm", CultureInfo.InvariantCulture);
            svg.AddRectangle(
                ("x", x),
                ("y", GanttLayout.Top),
                ("width", 1),
                ("height", gridHeight),
                ("fill", GridGrey)
            );
            svg.AddText(label, ("x", Math.Min(x, rightmostLabel)), ("y", baseline), ("text-anchor", "middle"));
        }
    }

    private void DrawMachineNames()
    {
        foreach (var (machine, name) in _shop.MachineNames.Index())
        {
            var label = Shorten(name, GanttLayout.MaxMachineNameLength);
            svg.AddText(label, ("x", _layout.Left - 6), ("y", _layout.MiddleOf(machine) + 2), ("text-anchor", "end"));
        }
    }

    /// <summary>Draws the setup before an operation, the blocked time after it, and the work itself.</summary>
    private void DrawOperation(int job, int machine, string colour)
    {
        var start = schedule.StartTick(job, machine);
        var end = schedule.EndTick(job, machine);
        var top = _layout.TopOf(machine);
        var thirdOfBar = _layout.BarHeight / 3;

        DrawBar(start - schedule.SetupTicks(job, machine), start, top, _layout.BarHeight, SetupFill);
        DrawBar(end, schedule.LeaveTick(job, machine), top + thirdOfBar, thirdOfBar, BlockedGrey);
        if (end > start)
        {
            var left = _layout.XOfTick(start);
            var right = _layout.XOfTick(end);
            DrawWork(job, machine, left, right, colour);
            DrawJobName(job, machine, left, right);
        }
    }

    private void DrawWork(int job, int machine, double left, double right, string colour)
    {
        var width = right - left;
        var isWide = width > NarrowBarWidth;
        var isLate = schedule.TardinessTicks(job) > 0;
        var ordinaryOutline = isWide ? Grey : "none";
        svg.Open(
            "rect",
            ("x", left),
            ("y", _layout.TopOf(machine)),
            ("width", width),
            ("height", _layout.BarHeight),
            ("fill", colour),
            ("stroke", isLate ? LateRed : ordinaryOutline),
            ("stroke-width", isLate && isWide ? 2 : 0.5)
        );
        svg.AddTitle(Describe(job, machine));
        svg.Close();
    }

    private void DrawJobName(int job, int machine, double left, double right)
    {
        var name = _shop.JobNames[job];
        var fittingLength = (int)((right - left - NamePadding) / GanttLayout.CharacterWidth);
        if (!_layout.HasRoomForJobNames || fittingLength < Math.Min(MinNameLength, name.Length))
        {
            return;
        }

        var label = Shorten(name, fittingLength);
        svg.AddText(label, ("x", (left + right) / 2), ("y", _layout.MiddleOf(machine) + 1), ("text-anchor", "middle"));
    }

    /// <summary>Underlines each operation of the critical path.</summary>
    private void DrawCriticalPath()
    {
        int? previousMachine = null;
        foreach (var (job, machine) in schedule.FindCriticalPath())
        {
            // A setup is on the path only where the path stays on one machine.
            var setup = machine == previousMachine ? schedule.SetupTicks(job, machine) : 0;
            var start = schedule.StartTick(job, machine) - setup;
            var underBar = _layout.TopOf(machine) + _layout.BarHeight;
            DrawBar(start, schedule.EndTick(job, machine), underBar, CriticalPathThickness, Black);
            previousMachine = machine;
        }
    }

    /// <summary>Marks each release with a triangle, above the first machine that its job visits.</summary>
    private void DrawReleases()
    {
        foreach (var job in schedule.Sequence)
        {
            var release = _shop.ReleaseTick(job);
            if (release == 0)
            {
                continue;
            }

            var x = _layout.XOfTick(release);
            var y = _layout.TopOf(FirstMachineOf(job));
            svg.Open("path", ("d", Invariant($"M{x - 4:0.##} {y - 6}h8l-4 7z")));
            svg.AddTitle($"{_shop.JobNames[job]} is released at {FormatMoment(release)}");
            svg.Close();
        }
    }

    /// <summary>Draws a plain bar between two ticks, unless it has no length.</summary>
    private void DrawBar(long start, long end, int top, int height, string fill)
    {
        if (end <= start)
        {
            return;
        }

        var left = _layout.XOfTick(start);
        var width = _layout.XOfTick(end) - left;
        svg.AddRectangle(("x", left), ("y", top), ("width", width), ("height", height), ("fill", fill));
    }

    /// <summary>The first machine that a job visits, or 0 if it skips them all.</summary>
    private int FirstMachineOf(int job) =>
        Enumerable.Range(0, _shop.MachineCount).FirstOrDefault(machine => _shop.Visits(job, machine));

    private string Describe(int job, int machine)
    {
        var start = FormatMoment(schedule.StartTick(job, machine));
        var end = FormatMoment(schedule.EndTick(job, machine));
        var tardiness = schedule.TardinessTicks(job);
        var lateness = tardiness > 0 ? Invariant($"; late by {_shop.ToTime(tardiness)}") : "";
        return $"{_shop.JobNames[job]} on {_shop.MachineNames[machine]}: {start} to {end}{lateness}";
    }

    private string FormatMoment(long tick)
    {
        var time = _shop.ToTime(tick);
        return _shop.Clock?.Format(time) ?? Invariant($"{time}");
    }
}
