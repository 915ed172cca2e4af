using static System.FormattableString;
using static FlowShop.Plugins.Formats.ChartColours;

namespace FlowShop.Plugins.Formats;

/// <summary>Draws a schedule in SVG, with a row for each machine and a bar for each operation.</summary>
internal sealed class GanttChart(SvgWriter svg, Schedule schedule, string? warning)
{
    private const string SetupPatternId = "setup";
    private const string SetupFill = $"url(#{SetupPatternId})";

    private const int FontSize = 11;
    private const int CaptionFontSize = 13;
    private const int CaptionBaseline = 19;
    private const int MaxShopNameLength = 80;

    private const int BottomMargin = 9;
    private const int CriticalPathThickness = 3;
    private const int PauseThickness = 2;

    /// <summary>A bar this narrow would be hidden by an outline.</summary>
    private const int NarrowBarWidth = 4;

    /// <summary>The space in a bar that the job's name leaves free.</summary>
    private const int NamePadding = 3;

    /// <summary>A name that does not fit across its bar is turned upright, in this smaller font.</summary>
    private const int UprightFontSize = 9;

    /// <summary>Digits and capitals are about this high in that font.</summary>
    private const int UprightNameWidth = 7;

    private readonly Instance _shop = schedule.Instance;
    private readonly GanttLayout _layout = new(schedule);
    private readonly JobColours? _colours = JobColours.Of(schedule.Instance);
    private readonly ShortNames _shortNames = new(schedule.Instance.JobNames);

    public void Draw(CancellationToken cancellation)
    {
        var background = new GanttBackground(svg, _shop, _layout);
        var legend = new GanttLegend(_shop, _colours, _layout, background.Bottom + 2);
        OpenPicture(legend.Bottom + BottomMargin);
        DrawCaption();
        if (_shop.Rules.HasFlag(ShopRules.Setups))
        {
            DefineSetupPattern();
        }

        background.Draw();
        legend.Draw(svg);
        DrawMachineNames();
        foreach (var (position, job, machine) in PlanRow.ForEachOperation(schedule))
        {
            cancellation.ThrowIfCancellationRequested();
            DrawOperation(job, machine, _colours?.Legend[_colours.EntryOf(job)].Colour ?? OfPosition(position));
        }

        DrawCriticalPath();
        DrawReleases();
        DrawNow();
    }

    private void OpenPicture(int height)
    {
        svg.Open(
            "svg",
            ("viewBox", $"0 0 {_layout.Width} {height}"),
            ("width", _layout.Width),
            ("font-family", "sans-serif"),
            ("font-size", FontSize),
            ("role", "img")
        );
        svg.AddTitle($"Plan for {_shop.Name}");
        svg.AddRectangle(("width", "100%"), ("height", "100%"), ("fill", "#fff"));
    }

    private void DrawCaption()
    {
        var name = XmlText.Shorten(_shop.Name, MaxShopNameLength);
        if (warning is not null)
        {
            svg.AddText(
                $"{name}: {warning}",
                ("x", _layout.Left),
                ("y", CaptionBaseline),
                ("font-size", CaptionFontSize),
                ("fill", Late)
            );
            return;
        }

        var length = _shop.Clock is { } clock
            ? $"{clock.Format(0)} to {clock.Format(schedule.Makespan)}"
            : Invariant($"makespan {schedule.Makespan}");
        var caption = $"{name}: {length}. A black line marks the critical path.";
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

    private void DrawMachineNames()
    {
        foreach (var (machine, name) in _shop.MachineNames.Index())
        {
            var label = XmlText.Shorten(name, GanttLayout.MaxMachineNameLength);
            svg.AddText(label, ("x", _layout.Left - 6), ("y", _layout.MiddleOf(machine) + 2), ("text-anchor", "end"));
        }
    }

    /// <summary>Draws the setup before an operation, the blocked time after it, and the work itself.</summary>
    private void DrawOperation(int job, int machine, string colour)
    {
        var start = schedule.StartTick(job, machine);
        var end = schedule.EndTick(job, machine);
        var top = _layout.TopOf(machine);
        foreach (var piece in schedule.SetupPieces(job, machine))
        {
            svg.AddBar(_layout.SpanOf(piece), top, _layout.BarHeight, SetupFill);
        }

        var thirdOfBar = _layout.BarHeight / 3;
        svg.AddBar(_layout.SpanOf(new(end, schedule.LeaveTick(job, machine))), top + thirdOfBar, thirdOfBar, Blocked);

        var pieces = schedule.WorkPieces(job, machine);
        if (pieces.Count > 1)
        {
            // The pieces are drawn over this line, which then shows only in the pauses.
            var middle = top + ((_layout.BarHeight - PauseThickness) / 2);
            svg.AddBar(_layout.SpanOf(new(start, end)), middle, PauseThickness, Grey);
        }

        foreach (var (left, width) in pieces.Select(_layout.SpanOf))
        {
            DrawWork(job, machine, left, width, colour);
            DrawJobName(job, machine, left, width);
        }
    }

    private void DrawWork(int job, int machine, double left, double width, string colour)
    {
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
            ("stroke", isLate ? Late : ordinaryOutline),
            ("stroke-width", isLate && isWide ? 1.5 : 0.5)
        );
        svg.AddTitle(Describe(job, machine));
        svg.Close();
    }

    /// <summary>Writes the longest form of the name that fits across the bar, or else upright in it.</summary>
    private void DrawJobName(int job, int machine, double left, double width)
    {
        if (!_layout.HasRoomForJobNames || width < UprightNameWidth)
        {
            return;
        }

        var x = left + (width / 2);
        var y = _layout.TopOf(machine) + (_layout.BarHeight / 2);
        var forms = _shortNames.Of(job).Prepend(_shop.JobNames[job]).Select(form => XmlText.CleanAndShorten(form));
        foreach (var form in forms)
        {
            var length = GanttLayout.WidthOf(form);
            if (length <= width - NamePadding)
            {
                svg.AddText(form, ("x", x), ("y", y + 4), ("text-anchor", "middle"));
                return;
            }

            if (length * UprightFontSize / FontSize <= _layout.BarHeight - NamePadding)
            {
                var turn = Invariant($"translate({x + 3.2:0.##} {y}) rotate(-90)");
                svg.AddText(form, ("transform", turn), ("font-size", UprightFontSize), ("text-anchor", "middle"));
                return;
            }
        }
    }

    /// <summary>Underlines each operation of the critical path.</summary>
    private void DrawCriticalPath()
    {
        int? previousMachine = null;
        foreach (var (job, machine) in schedule.FindCriticalPath())
        {
            // A setup is on the path only where the path stays on one machine.
            var setup = machine == previousMachine ? schedule.SetupPieces(job, machine) : [];
            var underBar = _layout.TopOf(machine) + _layout.BarHeight;
            foreach (var piece in setup.Concat(schedule.WorkPieces(job, machine)))
            {
                svg.AddBar(_layout.SpanOf(piece), underBar, CriticalPathThickness, Black);
            }

            previousMachine = machine;
        }
    }

    private void DrawNow()
    {
        if (_shop.NowTick is not { } now)
        {
            return;
        }

        var x = _layout.XOfTick(now);
        var top = CaptionBaseline + 6;
        svg.AddBar((x - 1, 2), top, _layout.Bottom - top, Now);

        // The label stands on the side of the line that has more room.
        var isOnLeft = x > _layout.Width / 2;
        svg.AddText(
            $"Now, {FormatMoment(now)}",
            ("x", isOnLeft ? x - 4 : x + 4),
            ("y", top + 8),
            ("fill", Now),
            ("text-anchor", isOnLeft ? "end" : "start")
        );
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

    /// <summary>The first machine that a job visits, or 0 if it skips them all.</summary>
    private int FirstMachineOf(int job) =>
        Enumerable.Range(0, _shop.MachineCount).FirstOrDefault(machine => _shop.Visits(job, machine));

    private string Describe(int job, int machine)
    {
        var start = FormatMoment(schedule.StartTick(job, machine));
        var end = FormatMoment(schedule.EndTick(job, machine));
        var text = $"{_shop.JobNames[job]} on {_shop.MachineNames[machine]}: {start} to {end}";
        if (schedule.PausedTicks(job, machine) is > 0 and var paused)
        {
            text += Invariant($"; paused for {_shop.ToTime(paused)}");
        }

        if (_shop.NowTick is not null)
        {
            text += $"; {schedule.StateOf(job, machine)}";
        }

        if (schedule.TardinessTicks(job) > 0)
        {
            var due = DueDate.Format(_shop, _shop.DueTick(job)!.Value);
            text += Invariant($"; due {due}, late by {schedule.Tardiness(job)}");
        }

        return text;
    }

    private string FormatMoment(long tick)
    {
        var time = _shop.ToTime(tick);
        return _shop.Clock?.Format(time) ?? Invariant($"{time}");
    }
}
