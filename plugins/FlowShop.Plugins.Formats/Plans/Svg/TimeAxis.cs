namespace FlowShop.Plugins.Formats;

/// <summary>Chooses the round times at which a <see cref="GanttChart"/> has a grid line and a label.</summary>
internal static class TimeAxis
{
    private const int MaxNumberSteps = 10;

    /// <summary>There is room for fewer dates than numbers, since they are wider.</summary>
    private const int MaxClockSteps = 9;

    private const int MinutesPerWeek = 10_080;

    /// <summary>Steps that are round on a clock, in minutes.</summary>
    private static readonly int[] ClockSteps = [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, MinutesPerWeek];

    /// <summary>Evenly spaced times from 0 to the duration, in the user's units.</summary>
    public static List<double> RoundTimes(double duration, Clock? clock)
    {
        if (clock is null)
        {
            return EvenlySpaced(first: 0, RoundNumberStep(duration), duration);
        }

        var minutesPerUnit = clock.Unit.TotalMinutes;
        var stepMinutes = RoundClockStep(duration * minutesPerUnit);

        // The first line is at a multiple of the step on the clock, or at midnight for a step of a day or more.
        var period = Math.Min(stepMinutes, TimeSpan.MinutesPerDay);
        var minutesIntoPeriod = clock.Start.TimeOfDay.TotalMinutes % period;
        var minutesToFirst = (period - minutesIntoPeriod) % period;
        return EvenlySpaced(minutesToFirst / minutesPerUnit, stepMinutes / minutesPerUnit, duration);
    }

    /// <summary>The smallest step that is 1, 2 or 5 times a power of ten, and gives few enough lines.</summary>
    private static double RoundNumberStep(double duration)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(duration / MaxNumberSteps)));
        var factor = (duration / power) switch
        {
            <= MaxNumberSteps => 1,
            <= 2 * MaxNumberSteps => 2,
            <= 5 * MaxNumberSteps => 5,
            _ => 10,
        };
        return power * factor;
    }

    /// <summary>The smallest round step, or number of whole weeks, that gives few enough lines.</summary>
    private static double RoundClockStep(double durationMinutes)
    {
        var leastStep = durationMinutes / MaxClockSteps;
        foreach (var step in ClockSteps)
        {
            if (step >= leastStep)
            {
                return step;
            }
        }

        return Math.Ceiling(leastStep / MinutesPerWeek) * MinutesPerWeek;
    }

    private static List<double> EvenlySpaced(double first, double step, double last)
    {
        var times = new List<double>();
        var time = first;
        while (time <= last)
        {
            times.Add(time);

            // Multiplying keeps rounding errors from adding up.
            time = first + (times.Count * step);
        }

        return times;
    }
}
