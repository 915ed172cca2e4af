namespace FlowShop;

/// <summary>A shop's calendar as it was given, and the open hours that follow from it.</summary>
/// <param name="Rows">The shifts, breaks and holidays.</param>
/// <param name="ClosedTimes">For each machine, the closed times that were given in the shop's own time.</param>
/// <param name="Unbroken">For each machine, whether its operations may not pause.</param>
internal sealed record CalendarTables(CalendarRow[] Rows, TickRange[][] ClosedTimes, bool[] Unbroken)
{
    /// <summary>For each machine; null if none is ever closed. Machines with the same hours share one object.</summary>
    public OpenHours[]? Hours { get; init; }

    /// <summary>With <see cref="Hours"/>, a tick by which any order of any of the jobs has ended.</summary>
    public long Horizon { get; init; }
}
