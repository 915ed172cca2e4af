namespace FlowShop.Experiments;

/// <summary>
/// Elitist iterated racing, after López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle (2016).
/// </summary>
/// <remarks>
/// A <em>trial</em> is an instance with a seed. In a <em>race</em>, candidates run trial after trial, and a rank test
/// drops those that are worse. The survivors are <em>elites</em>: they keep their results, and the next race's
/// candidates are drawn near them. Every step follows from the seed and the results so far. So after a kill, the stored
/// runs lead the same way to where it stopped.
/// </remarks>
/// <param name="sampler">Draws the candidates.</param>
/// <param name="dimensions">How many parameters are tuned.</param>
/// <param name="budget">The most runs.</param>
/// <param name="runTrial">Adds to each of some candidates its run of a trial.</param>
internal sealed class IteratedRace(
    CandidateSampler sampler,
    int dimensions,
    int budget,
    Action<List<Candidate>, int> runTrial
)
{
    /// <summary>A rank test of fewer trials shows nothing.</summary>
    public const int TrialsBeforeFirstTest = 5;

    private const double Alpha = 0.05;

    /// <summary>A race that drops no one for this many new trials ends, since new candidates are worth more.</summary>
    private const int MostIdleTrials = 2;

    /// <summary>Later races expect to need more trials for each candidate, up to this many more.</summary>
    private const int MostExtraTrials = 5;

    /// <summary>
    /// The last runs go to the elites, until they have done this many times the trials that they had.
    /// </summary>
    private const int MostGrowthInFinal = 3;

    /// <summary>Both the number of races that the budget is planned for, and the most elites.</summary>
    private readonly int _plannedRaces = PlannedRaces(dimensions);

    private int _runsLeft = budget;

    /// <summary>The candidates that were drawn all over the space.</summary>
    public List<Candidate> FirstCandidates { get; private set; } = [];

    /// <summary>The least budget, in which the first race has a candidate more than may survive it.</summary>
    public static int FewestRuns(int dimensions)
    {
        var races = PlannedRaces(dimensions);
        return races * (races + 1) * (TrialsBeforeFirstTest + 1);
    }

    public Candidate FindWinner()
    {
        var firstBudget = _runsLeft / _plannedRaces;
        FirstCandidates = sampler.Everywhere(firstBudget / (TrialsBeforeFirstTest + 1));
        var elites = Race(FirstCandidates, firstBudget, _plannedRaces);

        for (var race = 1; ; race++)
        {
            var raceBudget = _runsLeft / Math.Max(1, _plannedRaces - race);
            var trialsOfElites = elites.Max(elite => elite.Runs.Count);
            var trialsForEach = Math.Max(
                trialsOfElites + 1,
                TrialsBeforeFirstTest + Math.Min(race + 1, MostExtraTrials)
            );

            // The elites' old trials are paid for.
            var count = ((raceBudget + (elites.Count * trialsOfElites)) / trialsForEach) - elites.Count;
            var newcomers = count > 0 ? sampler.Near(elites, count, (double)race / _plannedRaces) : [];
            if (newcomers.Count == 0)
            {
                return Final(elites);
            }

            elites = Race([.. elites, .. newcomers], raceBudget, _plannedRaces);
        }
    }

    private static int PlannedRaces(int dimensions) => 2 + (int)Math.Log2(dimensions);

    private static Friedman Rank(List<Candidate> candidates, int trials) =>
        new([
            .. Enumerable
                .Range(0, trials)
                .Select(trial => candidates.Select(candidate => candidate.ValueOn(trial)).ToArray()),
        ]);

    /// <summary>Best first. Of two that tie, the older stays ahead.</summary>
    private static List<Candidate> InOrder(List<Candidate> candidates, int trials)
    {
        var ranks = Rank(candidates, trials);
        return [.. candidates.Index().OrderBy(entry => ranks.MeanRank(entry.Index)).Select(entry => entry.Item)];
    }

    /// <summary>An elite is not dropped on fewer trials than it has survived.</summary>
    private static List<Candidate> Survivors(List<Candidate> candidates, int trials)
    {
        var ranks = Rank(candidates, trials);
        if (ranks.PValue >= Alpha)
        {
            return candidates;
        }

        var worstKept = Enumerable.Range(0, candidates.Count).Min(ranks.MeanRank) + ranks.LeastDifference(Alpha);
        return
        [
            .. candidates.Where(
                (candidate, index) => ranks.MeanRank(index) <= worstKept || candidate.Runs.Count > trials
            ),
        ];
    }

    /// <summary>Spends what is too little for another race on telling the elites apart.</summary>
    private Candidate Final(List<Candidate> elites)
    {
        var trials = elites.Min(elite => elite.Runs.Count);
        var mostTrials = MostGrowthInFinal * trials;
        while (elites.Count > 1 && trials < mostTrials && TryRun(elites, trials, leave: 0))
        {
            trials++;
            elites = Survivors(elites, trials);
        }

        return InOrder(elites, trials)[0];
    }

    /// <returns>The best survivors, best first.</returns>
    private List<Candidate> Race(List<Candidate> candidates, int raceBudget, int mostElites)
    {
        var runsToLeave = _runsLeft - raceBudget;
        var oldTrials = candidates.Max(candidate => candidate.Runs.Count);
        var trials = 0;
        var idleTrials = 0;
        while (!IsDecided() && TryRun(candidates, trials, runsToLeave))
        {
            trials++;
            if (trials >= TrialsBeforeFirstTest && candidates.Count > 1)
            {
                var survivors = Survivors(candidates, trials);
                idleTrials = survivors.Count == candidates.Count && trials > oldTrials ? idleTrials + 1 : 0;
                candidates = survivors;
            }
        }

        return [.. InOrder(candidates, trials).Take(mostElites)];

        bool IsDecided() =>
            trials > oldTrials
            && trials >= TrialsBeforeFirstTest
            && (candidates.Count <= mostElites || idleTrials >= MostIdleTrials);
    }

    /// <summary>Runs a trial for those that lack it, unless fewer runs than some would then be left.</summary>
    private bool TryRun(List<Candidate> candidates, int trial, int leave)
    {
        var lacking = candidates.FindAll(candidate => candidate.Runs.Count == trial);
        if (_runsLeft - lacking.Count < leave)
        {
            return false;
        }

        _runsLeft -= lacking.Count;
        if (lacking.Count > 0)
        {
            runTrial(lacking, trial);
        }

        return true;
    }
}
