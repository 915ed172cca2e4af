namespace FlowShop.Plugins.Search;

/// <summary>A beam search for an order that meets tight deadlines. It does not look at the objective.</summary>
/// <remarks>
/// Such an order is close to the <see cref="UrgencyOrder"/>, but insertion finds it slowly, since a change near the
/// start makes many later jobs late. This search builds orders from the front. A prefix goes on with one of the most
/// urgent jobs that are left, and is dropped if that makes a job late. Of the others it keeps those that leave most
/// room.
/// </remarks>
internal sealed class DeadlineBeam
{
    /// <summary>How many of the most urgent jobs may come next.</summary>
    private const int Candidates = 8;

    /// <summary>How many of them are scheduled after a prefix, to see how much room it leaves.</summary>
    private const int JobsLookedAhead = 6;

    /// <summary>
    /// What a tick of their delay counts for, beside a tick of idle time. It was tuned on random shops.
    /// </summary>
    private const double WeightOfDelay = 0.5;

    /// <summary>No set of jobs may fill more of a beam than this, so that the beam holds several.</summary>
    private const double MostShareOfOneSet = 0.125;

    private const int FirstWidth = 4;
    private const int WidthGrowth = 3;

    /// <summary>It limits the memory, to about this many times and links.</summary>
    private const long MostCells = 4_000_000;

    private readonly Instance _shop;
    private readonly Func<bool> _mustStop;

    /// <summary>The jobs by urgency. A job's place here is its <em>rank</em>.</summary>
    private readonly int[] _byUrgency;
    private readonly int[] _ranks;

    private readonly Evaluator _trial;
    private readonly Stack<Evaluator> _spareSchedules = [];

    /// <summary>Whether the last beam lacked room for some prefix, so that a wider one could do better.</summary>
    private bool _wasCut = true;

    private DeadlineBeam(Instance shop, Objective objective, Func<bool> mustStop)
    {
        _shop = shop;
        _mustStop = mustStop;
        _byUrgency = UrgencyOrder.Of(shop, objective);
        _ranks = new int[shop.JobCount];
        foreach (var (rank, job) in _byUrgency.Index())
        {
            _ranks[job] = rank;
        }

        _trial = new Evaluator(shop);
    }

    /// <summary>Searches with ever wider beams, and reports the first order that meets the deadlines.</summary>
    /// <param name="context">The solver's context. Under a limit on iterations, no beam is wider than that.</param>
    /// <param name="shareOfTime">The share of the time that is left which it may take.</param>
    public static void Run(SolverContext context, double shareOfTime)
    {
        var shop = context.Instance;
        var budget = context.Budget;
        var timeToKeep = TimeShare.Of(budget, 1 - shareOfTime);
        var beam = new DeadlineBeam(shop, context.Objective, () => budget.IsTimeUp || budget.Remaining < timeToKeep);

        var mostWidth = Math.Min(MostCells / (shop.JobCount + shop.MachineCount), budget.Iterations ?? long.MaxValue);
        for (var width = FirstWidth; width <= mostWidth && beam._wasCut && !beam._mustStop(); width *= WidthGrowth)
        {
            if (beam.Search(width) is { } order)
            {
                context.Report(order);
                return;
            }
        }
    }

    /// <summary>Returns null if every prefix was dropped, or time is up.</summary>
    /// <param name="width">The most prefixes of one length to keep.</param>
    private int[]? Search(int width)
    {
        _wasCut = false;
        List<Prefix> level = [new Prefix(new Evaluator(_shop), Jobs: default, Work: 0, Last: null)];
        var children = new List<Child>();
        for (var length = 0; length < _shop.JobCount; length++)
        {
            children.Clear();
            foreach (var prefix in level)
            {
                AddChildren(prefix, length, children);
            }

            if (children.Count == 0 || _mustStop())
            {
                return null;
            }

            var nextLevel = KeepBest(children, width);
            _wasCut |= nextLevel.Count == width;
            level.ForEach(prefix => _spareSchedules.Push(prefix.Schedule));
            level = nextLevel;
        }

        return level[0].Last!.ToOrder(_shop.JobCount);
    }

    private static bool IsNowhereLater(Prefix prefix, Prefix other)
    {
        var front = prefix.Schedule.Front;
        var otherFront = other.Schedule.Front;
        for (var machine = 0; machine < front.Length; machine++)
        {
            if (front[machine] > otherFront[machine])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The best children, but none that has the same jobs as a better one and frees no machine sooner. Orders that
    /// differ only far back often come to the same front, and would soon fill the beam.
    /// </summary>
    private List<Prefix> KeepBest(List<Child> children, int width)
    {
        var kept = new List<Prefix>();
        var keptByJobs = new Dictionary<RankSet, List<Prefix>>();
        children.Sort((left, right) => left.Guide.CompareTo(right.Guide));
        foreach (var child in children.TakeWhile(_ => kept.Count < width))
        {
            var prefix = Extend(child);
            keptByJobs.TryAdd(prefix.Jobs, []);
            var rivals = keptByJobs[prefix.Jobs];
            var isSetFull = rivals.Count >= Math.Max(2, width * MostShareOfOneSet);
            _wasCut |= isSetFull;
            if (isSetFull || rivals.Exists(rival => IsNowhereLater(rival, prefix)))
            {
                _spareSchedules.Push(prefix.Schedule);
                continue;
            }

            rivals.Add(prefix);
            kept.Add(prefix);
        }

        return kept;
    }

    private void AddChildren(Prefix prefix, int length, List<Child> children)
    {
        var rank = prefix.Jobs.FirstOpen;
        for (var tried = 0; tried < Candidates && rank < _shop.JobCount && prefix.Jobs.CanHold(rank); tried++)
        {
            if (MayComeNext(_byUrgency[rank], prefix.Jobs, length) && GuideOf(prefix, rank) is { } guide)
            {
                children.Add(new Child(prefix, rank, guide));
            }

            rank = prefix.Jobs.NextOpenAfter(rank);
        }
    }

    private bool MayComeNext(int job, RankSet placed, int length)
    {
        foreach (var predecessor in _shop.PredecessorsOf(job))
        {
            if (!placed.Contains(_ranks[predecessor]))
            {
                return false;
            }
        }

        var takesFirstPlace = length == 0 && _shop.FirstJob is { } first && job != first;
        var isLastTooSoon = job == _shop.LastJob && length < _shop.JobCount - 1;
        return !takesFirstPlace && !isLastTooSoon;
    }

    /// <summary>
    /// The less, the more room a prefix leaves with one more job. Null if that job or the next is late.
    /// </summary>
    /// <remarks>
    /// It is the machines' mean idle time, and the time by which the most urgent jobs would then be late.
    /// </remarks>
    private double? GuideOf(Prefix prefix, int rank)
    {
        _trial.CopyFrom(prefix.Schedule);
        if (AppendAndGetDelay(rank) > 0)
        {
            return null;
        }

        double idleTicks = -prefix.Work - _shop.JobLengths[_byUrgency[rank]];
        foreach (var tick in _trial.Front)
        {
            idleTicks += tick;
        }

        var placed = prefix.Jobs.With(rank);
        var next = placed.FirstOpen;
        double delays = 0;
        for (var count = 0; count < JobsLookedAhead && next < _shop.JobCount; count++)
        {
            var delay = AppendAndGetDelay(next);
            if (delay > 0 && count == 0)
            {
                return null;
            }

            delays += delay;
            next = placed.NextOpenAfter(next);
        }

        return (idleTicks / _shop.MachineCount) + (WeightOfDelay * delays);
    }

    private long AppendAndGetDelay(int rank)
    {
        var job = _byUrgency[rank];
        var end = _trial.Append(job);
        return _shop.DeadlineTick(job) is { } deadline ? Math.Max(0, end - deadline) : 0;
    }

    private Prefix Extend(Child child)
    {
        var (parent, rank, _) = child;
        var job = _byUrgency[rank];
        var schedule = _spareSchedules.TryPop(out var spare) ? spare : new Evaluator(_shop);
        schedule.CopyFrom(parent.Schedule);
        schedule.Append(job);
        return new Prefix(
            schedule,
            parent.Jobs.With(rank),
            parent.Work + _shop.JobLengths[job],
            new Link(job, parent.Last)
        );
    }

    /// <param name="Schedule">The schedule of its jobs.</param>
    /// <param name="Jobs">Their ranks.</param>
    /// <param name="Work">The sum of their times.</param>
    /// <param name="Last">The last of them; null for the empty prefix.</param>
    private sealed record Prefix(Evaluator Schedule, RankSet Jobs, long Work, Link? Last);

    private readonly record struct Child(Prefix Parent, int Rank, double Guide);

    /// <summary>A job, and those before it.</summary>
    private sealed class Link(int job, Link? previous)
    {
        private readonly int _job = job;
        private readonly Link? _previous = previous;

        public int[] ToOrder(int length)
        {
            var order = new int[length];
            for (var link = this; link is not null; link = link._previous)
            {
                length--;
                order[length] = link._job;
            }

            return order;
        }
    }
}
