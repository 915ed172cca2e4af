namespace FlowShop.Moves;

/// <summary>The total setup, which changes only beside a new job. Every job must visit every machine.</summary>
internal sealed class DirectSetups : DirectMeasure
{
    private const int NoJob = -1;

    private readonly Instance _shop;
    private readonly JobSequence _sequence;
    private readonly UnchangedEnds _unchanged;

    /// <summary>For each length, the setups of that many jobs of the order and of the frozen ones.</summary>
    private readonly long[] _prefixCosts;

    public DirectSetups(int index, Instance shop, JobSequence sequence)
        : base(index, shop.JobCount)
    {
        _shop = shop;
        _sequence = sequence;
        _unchanged = sequence.Track();
        _prefixCosts = new long[shop.JobCount + 1];
        _prefixCosts[0] = shop.GoalView!.FrozenCosts[index];
    }

    public override void Price(int job, PositionWindow window)
    {
        UpdatePrefixes();
        var order = _sequence.Jobs;
        for (var position = window.First; position <= window.Last; position++)
        {
            var cost = _prefixCosts[order.Length] + SetupBetween(JobBefore(position), job);
            if (position < order.Length)
            {
                var lostSetup = _prefixCosts[position + 1] - _prefixCosts[position];
                cost += SetupBetween(job, order[position]) - lostSetup;
            }

            Costs[position] = cost;
        }
    }

    private void UpdatePrefixes()
    {
        var order = _sequence.Jobs;
        for (var position = _unchanged.AtStart; position < order.Length; position++)
        {
            _prefixCosts[position + 1] = _prefixCosts[position] + SetupBetween(JobBefore(position), order[position]);
        }

        _unchanged.AtStart = order.Length;
    }

    private int JobBefore(int position) => position == 0 ? NoJob : _sequence.Jobs[position - 1];

    private long SetupBetween(int before, int job)
    {
        // The whole shop is asked. The part may know only what is left of a setup that has begun.
        var view = _shop.GoalView!;
        var wholeBefore = before == NoJob ? view.Frozen.LastOrDefault(NoJob) : view.WholeNumbers[before];
        long total = 0;
        foreach (var setup in view.Goal.Shop.SetupTicksBetween(wholeBefore, view.WholeNumbers[job]))
        {
            total += setup;
        }

        return total;
    }
}
