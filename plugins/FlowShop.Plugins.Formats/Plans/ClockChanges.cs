namespace FlowShop.Plugins.Formats;

/// <summary>Finds when a shop's clocks go forward or back, for the page, whose script knows no time zones.</summary>
internal static class ClockChanges
{
    /// <summary>No zone changes its clocks and changes them back within this many seconds.</summary>
    private const long Step = TimeSpan.SecondsPerDay;

    /// <summary>Each change up to a time, as the seconds since the start and the seconds gained since then.</summary>
    public static IEnumerable<long[]> Until(decimal time, Clock clock)
    {
        var inSeconds = new Clock(clock.Start, TimeSpan.FromSeconds(1)) { TimeZone = clock.TimeZone };
        long GainedAt(long second) => (long)(inSeconds.At(second) - clock.Start).TotalSeconds - second;

        var end = (long)Math.Ceiling((double)time * clock.Unit.TotalSeconds);
        for (long from = 0; from < end; from += Step)
        {
            var gained = GainedAt(from);
            var before = from;
            var after = Math.Min(end, from + Step);
            if (GainedAt(after) == gained)
            {
                continue;
            }

            while (after - before > 1)
            {
                var middle = (before + after) / 2;
                (before, after) = GainedAt(middle) == gained ? (middle, after) : (before, middle);
            }

            yield return [after, GainedAt(after)];
        }
    }
}
