using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Chooses the round times at which the chart of a shop with no clock has a grid line and a label.</summary>
internal static class NumberAxis
{
    private const int MaxSteps = 10;

    /// <summary>Evenly spaced times from 0 to the duration, in the user's units.</summary>
    public static IEnumerable<AxisMark> Marks(double duration)
    {
        // Multiplying keeps rounding errors from adding up.
        var step = RoundStep(duration);
        for (var index = 0; index * step <= duration; index++)
        {
            var time = index * step;
            yield return new AxisMark(time, time.ToString("G12", CultureInfo.InvariantCulture));
        }
    }

    /// <summary>The smallest step that is 1, 2 or 5 times a power of ten, and gives few enough lines.</summary>
    private static double RoundStep(double duration)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(duration / MaxSteps)));
        var factor = (duration / power) switch
        {
            <= MaxSteps => 1,
            <= 2 * MaxSteps => 2,
            <= 5 * MaxSteps => 5,
            _ => 10,
        };
        return power * factor;
    }
}
