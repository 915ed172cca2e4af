using System.Globalization;

namespace FlowShop;

/// <summary>Ties a shop's times to dates and clock times.</summary>
/// <remarks>A shop's times are always elapsed time, also over nights and changes to summer time.</remarks>
public sealed record Clock
{
    private static readonly string[] StartFormats = ["yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d H:mm:ss"];

    /// <param name="start">The moment that a time of 0 stands for.</param>
    /// <param name="unit">How long a time of 1 is.</param>
    public Clock(DateTime start, TimeSpan unit)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(unit, TimeSpan.Zero);
        Start = DateTime.SpecifyKind(start, DateTimeKind.Unspecified);
        Unit = unit;
    }

    /// <summary>The moment that a time of 0 stands for.</summary>
    public DateTime Start { get; }

    /// <summary>How long a time of 1 is.</summary>
    public TimeSpan Unit { get; }

    /// <summary>The zone of all its moments, such as <c>Europe/Berlin</c>; null for clocks that never change.</summary>
    /// <exception cref="InputException">There is no such zone.</exception>
    public string? TimeZone
    {
        get;
        init => field = value is null ? null : TimeZones.IdOf(value);
    }

    /// <summary>Reads <c>2027-01-04</c>, perhaps with a time such as <c>06:00</c> after a space or a T.</summary>
    /// <returns>Null for any other text.</returns>
    public static DateTime? ParseStart(string? text)
    {
        var normalized = text?.Trim().Replace('T', ' ').Replace('/', '-');
        var isDate = DateTime.TryParseExact(
            normalized,
            StartFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowInnerWhite,
            out var start
        );
        return isDate ? start : null;
    }

    /// <summary>Reads <c>seconds</c>, <c>minutes</c>, <c>hours</c> or <c>days</c>; null for anything else.</summary>
    public static TimeSpan? ParseUnit(string? text) =>
        text?.Trim().ToLowerInvariant() switch
        {
            "s" or "second" or "seconds" => TimeSpan.FromSeconds(1),
            "min" or "minute" or "minutes" => TimeSpan.FromMinutes(1),
            "h" or "hour" or "hours" => TimeSpan.FromHours(1),
            "d" or "day" or "days" => TimeSpan.FromDays(1),
            _ => null,
        };

    /// <summary>The moment of a time in the user's units, to the second.</summary>
    public DateTime At(decimal time)
    {
        var seconds = decimal.Round(time * Unit.Ticks / TimeSpan.TicksPerSecond);
        var moment = Start.AddSeconds((double)seconds);
        if (TimeZone is null)
        {
            return moment;
        }

        var offset = TimeZones.OffsetAfter(TimeZone, Start, moment - Start);
        return moment + (offset - TimeZones.OffsetOfClockTime(TimeZone, Start));
    }

    /// <summary>The time that passes from the start to a moment. It is negative before the start.</summary>
    /// <remarks>A moment that the clocks show twice is the first of the two.</remarks>
    public TimeSpan ElapsedUntil(DateTime moment)
    {
        if (TimeZone is null)
        {
            return moment - Start;
        }

        var clocksGained = TimeZones.OffsetOfClockTime(TimeZone, moment) - TimeZones.OffsetOfClockTime(TimeZone, Start);
        return moment - Start - clocksGained;
    }

    /// <summary>The time of a moment in the user's units. It is negative before the start.</summary>
    public decimal TimeOf(DateTime moment)
    {
        var time = (decimal)ElapsedUntil(moment).Ticks / Unit.Ticks;

        // Four decimal places of an hour, or six of a day, are enough to tell one second from the next.
        var places = Unit > TimeSpan.FromHours(1) ? 6 : 4;
        return decimal.Round(time, places);
    }

    /// <summary>A time's moment as <c>2027-01-04 08:30</c>, with seconds if it has any.</summary>
    public string Format(decimal time)
    {
        var moment = At(time);
        var format = moment.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss";
        return moment.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>As <see cref="Format"/>, but midnight is written as <c>the end of 2027-01-08</c>.</summary>
    /// <remarks>A due date that is given with no time of day is the midnight that ends that day.</remarks>
    public string FormatDueDate(decimal time)
    {
        var moment = At(time);
        var endsADay = moment.TimeOfDay == TimeSpan.Zero && moment > DateTime.MinValue;
        return endsADay
            ? string.Create(CultureInfo.InvariantCulture, $"the end of {moment.AddDays(-1):yyyy-MM-dd}")
            : Format(time);
    }

    /// <summary>Whether a time's moment lies in the years 1 to 9999, which a <see cref="DateTime"/> can hold.</summary>
    internal bool CanShow(decimal time)
    {
        var seconds = (double)time * Unit.TotalSeconds;

        // One second is left spare, since a moment is rounded to the second. A zone may move it by up to a day.
        var spareForZone = TimeZone is null ? 0 : TimeSpan.SecondsPerDay;
        var secondsAfterStart = (DateTime.MaxValue - Start).TotalSeconds - 1 - spareForZone;
        var secondsBeforeStart = (Start - DateTime.MinValue).TotalSeconds - spareForZone;
        return seconds < secondsAfterStart && -seconds < secondsBeforeStart;
    }
}
