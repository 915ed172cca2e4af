namespace FlowShop.Plugins.Formats;

/// <summary>What a workbook calls the unit of a shop's times.</summary>
internal static class TimeUnitNames
{
    /// <summary>Null for a unit that has no name.</summary>
    public static string? Of(Clock clock) =>
        clock.Unit.Ticks switch
        {
            TimeSpan.TicksPerSecond => "s",
            TimeSpan.TicksPerMinute => "min",
            TimeSpan.TicksPerHour => "h",
            TimeSpan.TicksPerDay => "days",
            _ => null,
        };
}
