namespace FlowShop;

/// <summary>Gives back the exact sums of times that were cut, since they do not end as decimals.</summary>
/// <remarks>
/// Forty seconds are held as 0.66666666 minutes, and three of them add up to 1.99999998. But if every time of the shop
/// is a whole number of thirds, so is every sum and difference of them. The nearest third is then the true result.
/// </remarks>
internal sealed class TimeGrid
{
    /// <summary>The seconds of a day.</summary>
    private const int MostParts = 86_400;

    /// <summary>A result that is off by more than one such share of a part is not taken for a cut one.</summary>
    private const int SharesOfTolerance = 100;

    private readonly long _ticksPerUnit;

    /// <summary>Every time is a whole number of this many parts of the unit.</summary>
    private readonly long _parts;

    private TimeGrid(long ticksPerUnit, long parts)
    {
        _ticksPerUnit = ticksPerUnit;
        _parts = parts;
    }

    /// <summary>The coarsest grid that each time is less than a tick away from; null if there is none.</summary>
    public static TimeGrid? Find(IEnumerable<long> ticks, int decimals)
    {
        var ticksPerUnit = (long)Math.Pow(10, decimals);
        var mostParts = Math.Min(MostParts, ticksPerUnit / SharesOfTolerance);
        long parts = 1;
        foreach (var tick in ticks)
        {
            // A multiple of the parts so far still suits the earlier times.
            var finer = parts;
            while (Math.Abs(Offset(tick, ticksPerUnit, finer)) >= finer)
            {
                finer += parts;
                if (finer > mostParts)
                {
                    return null;
                }
            }

            parts = finer;
        }

        return new TimeGrid(ticksPerUnit, parts);
    }

    /// <summary>The true result of adding and subtracting times, or multiples of them, to less than a tick.</summary>
    /// <remarks>
    /// It never moves past the true result. So results keep their order, and the shop's own times stay as they are.
    /// </remarks>
    public long Restore(long ticks)
    {
        var offset = Offset(ticks, _ticksPerUnit, _parts);
        var isNearGrid = Math.Abs(offset) * SharesOfTolerance <= _ticksPerUnit;
        return isNearGrid ? ticks - (offset / _parts) : ticks;
    }

    public bool IsWholeUnits(long ticks) => ticks % _ticksPerUnit == 0;

    /// <summary>How far a time lies after the nearest line of a grid, in ticks times the parts.</summary>
    private static long Offset(long ticks, long ticksPerUnit, long parts)
    {
        var fraction = ((ticks % ticksPerUnit) + ticksPerUnit) % ticksPerUnit;
        var afterLine = fraction * parts % ticksPerUnit;
        return 2 * afterLine <= ticksPerUnit ? afterLine : afterLine - ticksPerUnit;
    }
}
