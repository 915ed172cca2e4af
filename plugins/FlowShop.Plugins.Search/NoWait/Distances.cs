using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>
/// With no waiting, how much later than one job the next ends depends on those two alone, so the makespan is the length of a tour through the jobs and a depot.
/// The distances are kept less a price for leaving each city and one for entering it, which changes every tour alike and leaves none negative.
/// </summary>
internal sealed class Distances
{
    /// <summary>The most steps of the assignment, which on a usual shop of 1,000 jobs are enough.</summary>
    private const long MostSteps = 100_000_000;

    private const long Never = 2 * Instance.MaxCost;

    private readonly Instance _shop;
    private readonly long[] _table;
    private bool _isMeasured;

    public Distances(Instance shop) =>
        (_shop, Depot, _table) = (shop, shop.JobCount, new long[(shop.JobCount + 1) * (shop.JobCount + 1)]);

    /// <summary>The city after the last job's.</summary>
    public int Depot { get; }

    /// <summary>The sum of the prices, which no tour beats.</summary>
    public long Offset { get; private set; }

    public long this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _table[(from * (Depot + 1)) + to];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> Row(int from) => _table.AsSpan(from * (Depot + 1), Depot + 1);

    /// <summary>Works the distances out, the first time that it is called. Releases can only add to a tour, and are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(CancellationToken cancellation)
    {
        if (_isMeasured)
        {
            return;
        }

        var shop = _shop;
        var ends = new long[shop.MachineCount];
        for (var from = 0; from <= Depot; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            shop.ReadyTicks.CopyTo(ends);
            for (var (machine, end) = (0, 0L); from < Depot && machine < ends.Length; machine++)
            {
                ends[machine] = end += shop.Time(from, machine);
            }

            for (var to = 0; to < Depot; to++)
            {
                ReadOnlySpan<long> times = shop.TimesOf(to),
                    setups = shop.SetupTicksBetween(from < Depot ? from : -1, to);
                long end = 0;
                for (var machine = 0; machine < ends.Length; machine++)
                {
                    end = Bits.Max(end, ends[machine] + setups[machine]) + times[machine];
                }

                Row(from)[to] = end - (from < Depot ? ends[^1] : 0);
            }

            Row(from)[from] = Never;
        }

        _isMeasured = true;
    }

    /// <summary>Takes the prices of the cheapest way to give every city a successor, by the Hungarian method. Stopped early, it leaves lower ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(Func<bool> mustStop)
    {
        var cities = Depot + 1;
        long[] leaving = new long[cities],
            entering = new long[cities + 1],
            slack = new long[cities];
        int[] owners = new int[cities + 1],
            via = new int[cities];
        var (isReached, steps) = (new bool[cities + 1], 0L);
        Array.Fill(owners, -1);
        for (var city = 0; city < cities && steps < MostSteps && !mustStop(); city++)
        {
            Array.Fill(slack, long.MaxValue);
            Array.Clear(isReached);
            var column = cities;
            for (owners[column] = city; owners[column] >= 0; steps += cities)
            {
                isReached[column] = true;
                var (from, next, least) = (owners[column], -1, long.MaxValue);
                var row = Row(from);
                for (var to = 0; to < cities; to++)
                {
                    if (!isReached[to])
                    {
                        (slack[to], via[to]) =
                            row[to] - leaving[from] - entering[to] is var cost && cost < slack[to]
                                ? (cost, column)
                                : (slack[to], via[to]);
                        (next, least) = slack[to] < least ? (to, slack[to]) : (next, least);
                    }
                }

                leaving[city] += least;
                for (var to = 0; to < cities; to++)
                {
                    if (isReached[to])
                    {
                        (leaving[owners[to]], entering[to]) = (leaving[owners[to]] + least, entering[to] - least);
                    }
                    else
                    {
                        slack[to] -= least;
                    }
                }

                column = next;
            }

            for (; column != cities; column = via[column])
            {
                owners[column] = owners[via[column]];
            }
        }

        for (var from = 0; from < cities; from++)
        {
            Offset += leaving[from] + entering[from];
            var row = Row(from);
            for (var to = 0; to < cities; to++)
            {
                row[to] -= leaving[from] + entering[to];
            }
        }
    }
}
