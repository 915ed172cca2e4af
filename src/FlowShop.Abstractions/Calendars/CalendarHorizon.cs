namespace FlowShop;

/// <summary>Finds a tick by which every order has ended, on machines with given open hours.</summary>
/// <remarks>
/// Work that is longer or may begin later never ends sooner. So each method times a made-up schedule that has at least
/// the work of any real one, in an order that is at least as slow.
/// </remarks>
internal sealed class CalendarHorizon
{
    /// <summary>
    /// A job that may not wait finds room within a week, or within three if the clocks change meanwhile.
    /// </summary>
    private const int MostWeeksToFindRoom = 3;

    /// <summary>An operation that is longer than this many mean ones is counted as several.</summary>
    private const int MeansPerRound = 4;

    private readonly Instance _shop;
    private readonly OpenHours[] _hours;
    private readonly bool[] _unbroken;
    private readonly long[] _longestTimes;
    private readonly long[] _longestSetups;
    private readonly long _latestStart;

    /// <param name="shop">The shop, whose own calendar is not looked at.</param>
    /// <param name="calendar">The calendar with its hours.</param>
    public CalendarHorizon(Instance shop, CalendarTables calendar)
    {
        _shop = shop;
        _hours = calendar.Hours!;
        _unbroken = calendar.Unbroken;
        _latestStart = shop.LatestFirstStart;
        _longestSetups = shop.LongestSetupsByMachine();
        _longestTimes = new long[shop.MachineCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                _longestTimes[machine] = Math.Max(_longestTimes[machine], shop.Time(job, machine));
            }
        }
    }

    /// <param name="regularFrom">From this tick on, the weeks are alike.</param>
    /// <param name="week">The ticks of a week; 0 if nothing repeats.</param>
    public long Find(long regularFrom, long week)
    {
        if (_shop.Rules.HasFlag(ShopRules.NoWait))
        {
            return WithNoWaiting(regularFrom, week);
        }

        return _shop.Rules.HasFlag(ShopRules.Blocking) ? JobAfterJob() : MachineAfterMachine();
    }

    private static long Checked(long tick) =>
        tick <= Instance.MaxCost ? tick : throw CostLimit.Refusal("The sum of the times and the closed hours");

    /// <summary>With buffers, at worst each machine begins only when the one before has done all jobs.</summary>
    private long MachineAfterMachine()
    {
        var now = _latestStart;
        for (var machine = 0; machine < _shop.MachineCount; machine++)
        {
            if (_unbroken[machine])
            {
                for (var job = 0; job < _shop.JobCount; job++)
                {
                    now = AfterOperation(machine, now, _longestTimes[machine]);
                }
            }
            else
            {
                var work = CostLimit.AddProduct(_shop.MachineLoads[machine], _shop.JobCount, _longestSetups[machine]);
                now = _hours[machine].EndOfWork(now, work);
            }

            now = Checked(now + _shop.TransportTicks[machine]);
        }

        return now;
    }

    /// <summary>With blocking, at worst each job begins only when the one before has left the line.</summary>
    /// <remarks>
    /// A <em>round</em> is a made-up job. Each real job takes no longer than one round, and one more for each further
    /// part of an operation that is longer than the round's.
    /// </remarks>
    private long JobAfterJob()
    {
        var timesOfRound = new long[_shop.MachineCount];
        long rounds = _shop.JobCount;
        for (var machine = 0; machine < timesOfRound.Length; machine++)
        {
            var mean = (_shop.MachineLoads[machine] / _shop.JobCount) + 1;
            var longest = _longestTimes[machine];
            timesOfRound[machine] = _unbroken[machine] ? longest : Math.Min(longest, MeansPerRound * mean);
            for (var job = 0; job < _shop.JobCount && longest > 0; job++)
            {
                rounds += Math.Max(0, _shop.Time(job, machine) - 1) / timesOfRound[machine];
            }
        }

        var now = _latestStart;
        for (long round = 0; round < rounds; round++)
        {
            for (var machine = 0; machine < timesOfRound.Length; machine++)
            {
                now = AfterOperation(machine, now, timesOfRound[machine]) + _shop.TransportTicks[machine];
            }
        }

        return Checked(now);
    }

    /// <summary>
    /// Each job begins only when the one before has left, and then waits for hours that hold all of it.
    /// </summary>
    private long WithNoWaiting(long regularFrom, long week)
    {
        var longestJob = _shop.JobLengths.ToArray().Max() + _shop.TransportTicksBetween(0, _shop.MachineCount - 1);
        var now = Math.Max(_latestStart, regularFrom);
        for (var job = 0; job < _shop.JobCount; job++)
        {
            var ready = now;
            for (var machine = 0; machine < _shop.MachineCount; machine++)
            {
                ready = Math.Max(ready, _hours[machine].EndOfWork(now, _longestSetups[machine]));
            }

            now = Checked(ready + (MostWeeksToFindRoom * week) + longestJob);
        }

        return now;
    }

    private long AfterOperation(int machine, long now, long time)
    {
        var hours = _hours[machine];
        var ready = hours.EndOfWork(Checked(now), _longestSetups[machine]);
        return hours.EndOfWork(_unbroken[machine] ? hours.NextUnbrokenStart(ready, time) : ready, time);
    }
}
