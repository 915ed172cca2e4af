namespace FlowShop.Plugins.Formats;

/// <summary>Where things go in a <see cref="GanttChart"/>, in pixels from its top left corner.</summary>
/// <remarks>The caption is on top. Each machine has a row, with its name on the left. Time runs to the right.</remarks>
internal sealed class GanttLayout
{
    /// <summary>Where the first machine's row starts.</summary>
    public const int Top = 40;

    /// <summary>A machine's name is cut to this many characters.</summary>
    public const int MaxMachineNameLength = 24;

    /// <summary>The mean width of a character. The viewer picks the font, so texts cannot be measured.</summary>
    public const double CharacterWidth = 6.4;

    private const int LeastWidth = 1000;
    private const int MostWidth = 1600;

    /// <summary>A chart grows wider until its mean bar has this width, so that most have room for a name.</summary>
    private const int LegibleBar = 20;

    private const int LeftMargin = 16;
    private const int RightMargin = 24;

    /// <summary>The space under each row's bars, where the critical path is marked.</summary>
    private const int RowGap = 6;

    private const int TallRow = 36;
    private const int LowRow = 16;
    private const int MaxMachinesWithTallRows = 20;

    /// <summary>Stands in for a makespan of zero, which cannot be divided by.</summary>
    private const double MinDuration = 1e-12;

    private readonly Instance _shop;

    public GanttLayout(Schedule schedule)
    {
        _shop = schedule.Instance;
        var longestName = _shop.MachineNames.Max(name => name.Length);
        Left = LeftMargin + (CharacterWidth * Math.Min(MaxMachineNameLength, longestName));
        RowHeight = _shop.MachineCount > MaxMachinesWithTallRows ? LowRow : TallRow;
        EndTick = schedule.LastTick();
        Duration = Math.Max((double)_shop.ToTime(Math.Max(EndTick, _shop.NowTick ?? 0)), MinDuration);

        // Where even the widest chart has no room for names, the usual width does as well.
        var meanTicks = Math.Max(1, (double)_shop.TotalTime) / _shop.JobCount / _shop.MachineCount;
        var wanted = LegibleBar * EndTick / meanTicks;
        Width = wanted > 2 * MostWidth ? LeastWidth : (int)Math.Clamp(wanted, LeastWidth, MostWidth);
    }

    public int Width { get; }

    /// <summary>When the last job ends.</summary>
    public long EndTick { get; }

    /// <summary>The time that the axis covers, in the user's units.</summary>
    public double Duration { get; }

    /// <summary>Where the time 0 is.</summary>
    public double Left { get; }

    /// <summary>Where the axis ends.</summary>
    public double Right => Width - RightMargin;

    /// <summary>Where the last machine's row ends.</summary>
    public int Bottom => TopOf(_shop.MachineCount);

    public int RowHeight { get; }

    public int BarHeight => RowHeight - RowGap;

    /// <summary>Whether a bar is tall enough to hold its job's name.</summary>
    public bool HasRoomForJobNames => RowHeight == TallRow;

    public static double WidthOf(string text) => CharacterWidth * text.Length;

    public int TopOf(int machine) => Top + (RowHeight * machine);

    public int MiddleOf(int machine) => TopOf(machine) + (RowHeight / 2);

    public double XOfTime(double time) => Left + ((Right - Left) * time / Duration);

    public double XOfTick(long tick) => XOfTime((double)_shop.ToTime(tick));

    public (double Left, double Width) SpanOf(TickRange ticks) =>
        (XOfTick(ticks.Start), XOfTick(ticks.End) - XOfTick(ticks.Start));
}
