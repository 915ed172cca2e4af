using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>A due date or a deadline of a shop with a clock.</summary>
/// <remarks>A date that was given with no time means the end of that day, which is the next day's midnight.</remarks>
/// <param name="Moment">The moment by which the job should end.</param>
internal readonly record struct DueDate(DateTime Moment)
{
    /// <summary>The day that ends at the moment; null if the moment is not midnight.</summary>
    public DateTime? WholeDay =>
        Moment.TimeOfDay == TimeSpan.Zero && Moment > DateTime.MinValue ? Moment.AddDays(-1) : null;

    /// <summary>The day alone, or else the day and the time; a bare number if the shop has no clock.</summary>
    public static string Format(Instance shop, long tick)
    {
        var time = shop.ToTime(tick);
        if (shop.Clock is not { } clock)
        {
            return time.ToString(CultureInfo.InvariantCulture);
        }

        var day = new DueDate(clock.At(time)).WholeDay;
        return day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? clock.Format(time);
    }
}
