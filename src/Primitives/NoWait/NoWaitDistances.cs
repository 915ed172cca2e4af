using System.Runtime.CompilerServices;

namespace FlowShop.Primitives;

/// <summary>The distances that make the makespan under no-wait a travelling salesman problem.</summary>
/// <remarks>
/// With no waiting, the time from one job's end to the next job's end depends on those two jobs alone. That is their
/// distance. The cities are the jobs and a depot, which stands for both the start and the end of the order. The
/// makespan is the length of the tour from the depot through the jobs and back. Releases are left out.
/// </remarks>
internal sealed class NoWaitDistances(Instance shop)
{
    /// <summary>The distance from a city to itself, which is too long for any tour to use.</summary>
    private const long Forbidden = 2 * Instance.MaxCost;

    /// <summary>The most jobs² × machines, so that the distances take only a fraction of a second.</summary>
    private const double MostSteps = 1e8;

    /// <summary>A shop with fewer machines counts as having this many, which limits the table of distances.</summary>
    private const int LeastMachinesCounted = 10;

    private readonly long[] _reductions = new long[shop.JobCount + 1];
    private readonly long[] _table = new long[(shop.JobCount + 1) * (shop.JobCount + 1)];
    private bool _isComputed;

    /// <summary>The depot's number as a city. The jobs have their own numbers.</summary>
    public int Depot { get; } = shop.JobCount;

    public int CityCount => Depot + 1;

    /// <summary>What <see cref="Reduce"/> took off every complete tour. No tour was shorter than this.</summary>
    public long TotalReduction { get; private set; }

    public long this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _table[(from * CityCount) + to];
    }

    /// <summary>Whether a no-wait shop's makespan is a tour's length, and the shop is small enough.</summary>
    public static bool Suit(Instance instance)
    {
        var hasUnsupportedRule = (SupportedRules.InEffect(instance) & (ShopRules.Releases | ShopRules.SkipZeros)) != 0;
        var steps = Math.Pow(instance.JobCount, 2) * Math.Max(LeastMachinesCounted, instance.MachineCount);
        return !hasUnsupportedRule && steps <= MostSteps;
    }

    /// <summary>
    /// One city's part of <see cref="TotalReduction"/>, which a tour has lost only if it visits the city.
    /// </summary>
    public long ReductionOf(int city) => _reductions[city];

    /// <summary>
    /// The city at a position of an order. Before the first job and after the last, that is the depot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CityAt(ReadOnlySpan<int> order, int position) => (uint)position < order.Length ? order[position] : Depot;

    /// <summary>The distances from one city to all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> Row(int from) => _table.AsSpan(from * CityCount, CityCount);

    /// <summary>Works out the distances, unless that has been done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EnsureComputed(CancellationToken cancellation)
    {
        if (_isComputed)
        {
            return;
        }

        var front = new long[shop.MachineCount];
        for (var from = 0; from < CityCount; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            ComputeRow(from, front);
        }

        _isComputed = true;
    }

    /// <summary>
    /// Takes off each distance a price for leaving its first city and a price for entering its second. That shortens
    /// every complete tour by the same amount, and leaves no distance negative. The distances that good tours use end
    /// up near zero.
    /// </summary>
    /// <param name="mustStop">Ends the search for the prices, which leaves them lower than they could be.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(Func<bool> mustStop)
    {
        var assignment = new HungarianMethod(this);
        assignment.Run(mustStop);

        var leavingPrices = assignment.LeavingPrices;
        var enteringPrices = assignment.EnteringPrices;
        for (var from = 0; from < CityCount; from++)
        {
            _reductions[from] = leavingPrices[from] + enteringPrices[from];
            TotalReduction += _reductions[from];
            var row = Row(from);
            for (var to = 0; to < row.Length; to++)
            {
                row[to] -= leavingPrices[from] + enteringPrices[to];
            }
        }
    }

    /// <summary>Fills in the distances from one city. The way back to the depot takes no time, and stays 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ComputeRow(int from, long[] front)
    {
        const int NoJob = -1;
        var jobBefore = from == Depot ? NoJob : from;
        var endBefore = FillFrontAfter(from, front);

        var row = Row(from);
        for (var job = 0; job < Depot; job++)
        {
            // A job that may not wait starts later than one that may, but it ends at the same tick.
            var times = shop.TimesOf(job);
            var setups = shop.SetupTicksBetween(jobBefore, job);
            long end = 0;
            for (var machine = 0; machine < front.Length; machine++)
            {
                end = Bits.Max(end, front[machine] + setups[machine]) + times[machine];
            }

            row[job] = end - endBefore;
        }

        row[from] = Forbidden;
    }

    /// <summary>
    /// Writes the front after a city. A job is taken to start at 0. The depot's front is the one before the first job.
    /// </summary>
    /// <returns>The job's end, or 0 for the depot.</returns>
    private long FillFrontAfter(int city, long[] front)
    {
        if (city == Depot)
        {
            shop.ReadyTicks.CopyTo(front);
            return 0;
        }

        long end = 0;
        for (var machine = 0; machine < front.Length; machine++)
        {
            end += shop.Time(city, machine);
            front[machine] = end;
        }

        return end;
    }
}
