namespace FlowShop.Hosting;

/// <summary>A saved plan's schedule on the shop that was saved with it, beside today's shop.</summary>
/// <remarks>Today's may have other jobs, another start and another unit.</remarks>
internal sealed class EarlierPlan(SavedPlan saved, Instance shop, Instance today)
{
    /// <summary>A time in another unit is rounded here, which is finer than a second of a day.</summary>
    private const int ConvertedDecimals = 6;

    public Instance Shop => shop;

    public Schedule Schedule => field ??= Schedule.FromNames(shop, saved.Sequence);

    /// <summary>A tick of the plan as a time of today's shop. It is negative if today's starts later.</summary>
    public decimal TimeToday(long tick)
    {
        var time = shop.ToTime(tick);
        if (shop.Clock is not { } earlier || today.Clock is not { } clock || earlier == clock)
        {
            return time;
        }

        var elapsed = (time * earlier.Unit.Ticks) + clock.ElapsedUntil(earlier.Start).Ticks;
        return decimal.Round(elapsed / clock.Unit.Ticks, ConvertedDecimals);
    }

    /// <summary>So many ticks of the plan as a length of time in today's shop.</summary>
    public decimal LengthToday(long ticks) => TimeToday(ticks) - TimeToday(0);

    /// <summary>The number that a machine of the plan has today; −1 if it is gone.</summary>
    public int MachineToday(int machine) => today.MachineNames.ToList().IndexOf(shop.MachineNames[machine]);
}
