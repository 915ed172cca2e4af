namespace FlowShop.Plugins.Formats;

/// <summary>Where things go in a <see cref="GanttChart"/>, in pixels from its top left corner.</summary>
/// <remarks>The caption is on top. Each machine has a row, with its name on the left. Time runs to the right.</remarks>
internal sealed class GanttLayout
{
    public const int Width = 1000;

    /// <summary>Where the first machine's row starts.</summary>
    public const int Top = 34;

    /// <summary>A machine's name is cut to this many characters.</summary>
    public const int MaxMachineNameLength = 24;

    /// <summary>The mean width of a character. The viewer picks the font, so texts cannot be measured.</summary>
    public const double CharacterWidth = 6.4;

    private const int LeftMargin = 16;
    private const int RightMargin = 24;

    /// <summary>The space under each row's bars, where the critical path is marked.</summary>
    private const int RowGap = 6;

    private const int TallRow = 30;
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
        Duration = Math.Max((double)schedule.Makespan, MinDuration);
    }

    /// <summary>The time that the axis covers, in the user's units.</summary>
    public double Duration { get; }

    /// <summary>Where the time 0 is.</summary>
    public double Left { get; }

    /// <summary>Where the last machine's row ends.</summary>
    public int Bottom => TopOf(_shop.MachineCount);

    public int RowHeight { get; }

    public int BarHeight => RowHeight - RowGap;

    /// <summary>Whether a bar is tall enough to hold its job's name.</summary>
    public bool HasRoomForJobNames => RowHeight == TallRow;

    public int TopOf(int machine) => Top + (RowHeight * machine);

    public int MiddleOf(int machine) => TopOf(machine) + (RowHeight / 2);

    public double XOfTime(double time) => Left + ((Width - RightMargin - Left) * time / Duration);

    public double XOfTick(long tick) => XOfTime((double)_shop.ToTime(tick));
}
