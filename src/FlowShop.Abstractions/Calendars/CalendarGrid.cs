using System.Numerics;

namespace FlowShop;

/// <summary>Finds how fine a shop's ticks must be to hold the times of its calendar.</summary>
internal static class CalendarGrid
{
    /// <summary>
    /// A time that does not end within this many places is cut there. A second is then 11 ticks of a day.
    /// </summary>
    public const int MostDecimals = 6;

    /// <summary>Clocks change by a multiple of this.</summary>
    private const long ChangeOfClocks = 30 * TimeSpan.TicksPerMinute;

    /// <summary>A time, in the shop's units, of which every opening and closing is a multiple.</summary>
    public static decimal StepOf(IEnumerable<CalendarRow> rows, Clock clock)
    {
        var start = clock.Start.TimeOfDay.Ticks;
        var step = clock.TimeZone is null ? TimeSpan.TicksPerDay : ChangeOfClocks;
        foreach (var row in rows)
        {
            step = (long)BigInteger.GreatestCommonDivisor(step, row.From.Ticks - start);
            step = (long)BigInteger.GreatestCommonDivisor(step, row.To.Ticks - start);
        }

        return (decimal)step / clock.Unit.Ticks;
    }

    /// <summary>The decimal places of a step; null if it must be cut.</summary>
    public static int? DecimalsOf(decimal step)
    {
        for (var decimals = 0; decimals <= MostDecimals; decimals++)
        {
            if (decimal.Round(step, decimals) == step)
            {
                return decimals;
            }
        }

        return null;
    }
}
