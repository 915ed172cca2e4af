using NodaTime;

namespace FlowShop;

/// <summary>
/// Converts between a zone's clock times and universal time, by the tz database that NodaTime carries.
/// </summary>
/// <remarks>That is the same on every computer. NodaTime is loaded only for a shop that has a zone.</remarks>
internal static class TimeZones
{
    /// <summary>A zone's id as the database spells it, from that or the name that Windows gives it.</summary>
    /// <exception cref="InputException">There is no such zone.</exception>
    public static string IdOf(string name)
    {
        var trimmed = name.Trim();
        var ids = DateTimeZoneProviders.Tzdb.Ids;
        return ids.FirstOrDefault(id => id.Equals(trimmed, StringComparison.OrdinalIgnoreCase))
            ?? NodaTime.TimeZones.TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(trimmed)
            ?? throw new InputException(
                InputDiagnostics.InvalidName,
                $"There is no time zone '{name}'. Give one such as Europe/Berlin or America/Chicago."
            );
    }

    /// <summary>How far a clock time is ahead of universal time.</summary>
    /// <remarks>
    /// A time that the clocks skip, or show twice, has the offset from before they change. So a skipped 02:30 is 03:30,
    /// and a repeated one is the first.
    /// </remarks>
    public static TimeSpan OffsetOfClockTime(string zone, DateTime clockTime) =>
        DateTimeZoneProviders
            .Tzdb[zone]
            .MapLocal(LocalDateTime.FromDateTime(clockTime))
            .EarlyInterval.WallOffset.ToTimeSpan();

    /// <summary>How far the clocks are ahead of universal time, some time after they showed a start.</summary>
    public static TimeSpan OffsetAfter(string zone, DateTime start, TimeSpan elapsed)
    {
        var rules = DateTimeZoneProviders.Tzdb[zone];
        var instant = rules.AtLeniently(LocalDateTime.FromDateTime(start)).ToInstant() + Duration.FromTimeSpan(elapsed);
        return rules.GetUtcOffset(instant).ToTimeSpan();
    }
}
