using System.Globalization;

namespace FlowShop;

/// <summary>Ties a shop's times to the calendar. It runs day and night, with no time zone and no summer time.</summary>
public sealed record Clock
{
    /// <param name="start">The moment that a time of 0 stands for.</param>
    /// <param name="unit">How long a time of 1 is.</param>
    public Clock(DateTime start, TimeSpan unit)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(unit, TimeSpan.Zero);
        (Start, Unit) = (DateTime.SpecifyKind(start, DateTimeKind.Unspecified), unit);
    }

    /// <summary>The moment that a time of 0 stands for.</summary>
    public DateTime Start { get; }

    /// <summary>How long a time of 1 is.</summary>
    public TimeSpan Unit { get; }

    /// <summary>Reads <c>2027-01-04</c>, perhaps with a time such as <c>06:00</c> after a space or a T; null for anything else.</summary>
    public static DateTime? ParseStart(string? text) =>
        DateTime.TryParseExact(
            text?.Trim().Replace('T', ' ').Replace('/', '-'),
            ["yyyy-M-d", "yyyy-M-d H:mm", "yyyy-M-d H:mm:ss"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowInnerWhite,
            out var start
        )
            ? start
            : null;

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
    public DateTime At(decimal time) =>
        Start.AddSeconds((double)decimal.Round(time * Unit.Ticks / TimeSpan.TicksPerSecond));

    /// <summary>The time of a moment, to as many places as keep its second. It is negative before the start.</summary>
    public decimal TimeOf(DateTime moment) =>
        decimal.Round((decimal)(moment - Start).Ticks / Unit.Ticks, Unit > TimeSpan.FromHours(1) ? 6 : 4);

    /// <summary>A time's moment as <c>2027-01-04 08:30</c>, with seconds if it has any.</summary>
    public string Format(decimal time) =>
        At(time)
            .ToString(At(time).Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    internal bool Reaches(decimal time) =>
        (double)time * Unit.TotalSeconds is var seconds
        && seconds < (DateTime.MaxValue - Start).TotalSeconds - 1
        && -seconds < (Start - DateTime.MinValue).TotalSeconds;
}
