namespace FlowShop.Plugins.Search;

/// <summary>Shares a budget among branch and bound, beam search and iterated greedy.</summary>
/// <remarks>
/// <para>
/// The budget goes in rounds, each four times as long as the last. In a round the three searches take turns. Each has
/// all the threads in its turn, and starts from the best schedule so far. After a round the shares are adjusted. Branch
/// and bound gets more if it is near a proof that the best schedule is optimal. The two heuristics split the rest by
/// how fast each has lately lowered the cost.
/// </para>
/// <para>
/// Amounts of budget are in seconds. If the user set iterations they are in those, and no share depends on the clock.
/// </para>
/// </remarks>
internal sealed class Portfolio(SolverContext context)
{
    /// <summary>How many times as long as the last a round is.</summary>
    private const double RoundGrowth = 4;

    // The shortest first round. In a shorter one, most of a turn would go on starting the search.
    private const double LeastRoundSeconds = 0.06;
    private const double LeastRoundIterations = 100;

    /// <summary>A turn counts as at least this long, because its gain is divided by its length.</summary>
    private const double LeastTurnSeconds = 1e-6;

    // The beam's share of what branch and bound leaves of a round: at first, and the limits that it then stays within.
    private const double FirstBeamShare = 0.7;
    private const double LeastBeamShare = 0.3;
    private const double MostBeamShare = 0.9;

    // Branch and bound's share of a round: at first, while a proof is out of sight, and once one is near.
    private const double FirstProofShare = 0.1;
    private const double FarProofShare = 0.02;
    private const double NearProofShare = 0.7;

    // Branch and bound reports what part of its tree it explored, but that is a rough estimate. So a proof counts as
    // near on two lenient conditions. At the pace of the last turn, the rest of the budget would explore more than 2%
    // of the tree. And the last turn explored more than 1.2 times as much as the one before.
    private const double NearProofExplored = 0.02;
    private const double NearProofGrowth = 1.2;

    /// <summary>
    /// With more jobs the estimate can be far too high, so even a near proof gets only <c>FirstProofShare</c>.
    /// </summary>
    private const int MostJobsForNearProof = 60;

    // On a larger shop, branch and bound would spend its whole turn on building its tables.
    private const int MostOperationsToProveMakespan = 20_000;
    private const int MostOperationsToProveWeighted = 1000;

    private readonly Member _branchAndBound = new("branch-and-bound");
    private readonly Member _beam = new("beam");
    private readonly Member _iteratedGreedy = new("iterated-greedy");

    private long _iterationsLeft = context.Budget.Iterations ?? 0;
    private double _leftOfRound;
    private double _proofShare = FirstProofShare;
    private double _beamShare = FirstBeamShare;

    /// <summary>The part of its tree that branch and bound explored in the last round, from 0 to 1.</summary>
    private double _lastExplored;

    private bool CountsIterations => context.Budget.Iterations is not null;

    private double BudgetLeft => CountsIterations ? _iterationsLeft : context.Budget.Remaining!.Value.TotalSeconds;

    private long BestCost => context.Best!.Cost(context.Objective);

    private bool IsOver => BestCost <= context.LowerBound || context.Budget.IsTimeUp;

    /// <summary>Searches, and returns what each search spent and gained, as details for the result.</summary>
    public Dictionary<string, object?> Run()
    {
        var roundsLeft = CountRounds();
        while (roundsLeft > 0 && !IsOver)
        {
            RunRound(roundsLeft);
            roundsLeft--;
        }

        return new Dictionary<string, object?>
        {
            [_beam.Solver] = Describe(_beam),
            [_iteratedGreedy.Solver] = Describe(_iteratedGreedy),
            [_branchAndBound.Solver] = Describe(_branchAndBound),
        };
    }

    /// <summary>The most rounds that the budget holds. Their lengths are a geometric series.</summary>
    private int CountRounds()
    {
        var leastRound = CountsIterations ? LeastRoundIterations : LeastRoundSeconds;
        var rounds = Math.Log(1 + (BudgetLeft * (RoundGrowth - 1) / leastRound), RoundGrowth);
        return Math.Max(1, (int)rounds);
    }

    private void RunRound(int roundsLeft)
    {
        // The rounds that are left must add up to the budget left. With three of them the lengths are as 1 : 4 : 16, so
        // this one gets 1/21.
        _leftOfRound = BudgetLeft * (RoundGrowth - 1) / (Math.Pow(RoundGrowth, roundsLeft) - 1);

        var proofBudget = _leftOfRound * _proofShare;
        var proofAttempt = IsSmallEnoughToProve() ? GiveTurn(_branchAndBound, _proofShare) : null;
        GiveTurn(_beam, _beamShare);
        GiveTurn(_iteratedGreedy, share: 1);

        AdjustProofShare(ExploredPart(proofAttempt), proofBudget);
        AdjustBeamShare();
    }

    private bool IsSmallEnoughToProve()
    {
        var operations = (long)context.Instance.JobCount * context.Instance.MachineCount;
        var isMakespan = context.Objective == Objective.Makespan;
        return operations <= (isMakespan ? MostOperationsToProveMakespan : MostOperationsToProveWeighted);
    }

    /// <summary>Gives a search a share of what is left of the round. Returns null if it did not run.</summary>
    private Solution? GiveTurn(Member member, double share)
    {
        if (IsOver)
        {
            return null;
        }

        var budget = Math.Min(_leftOfRound * share, BudgetLeft);
        return CountsIterations ? RunForIterations(member, budget) : RunForSeconds(member, budget);
    }

    private Solution? RunForIterations(Member member, double budget)
    {
        var iterations = Math.Min((long)Math.Round(budget), _iterationsLeft);
        if (iterations < 1)
        {
            return null;
        }

        var costBefore = BestCost;
        var solution = context.Parts.Solve(new SubSolve(member.Solver) { Iterations = iterations });

        _iterationsLeft -= iterations;
        RecordTurn(member, spent: iterations, gain: costBefore - BestCost);
        return solution;
    }

    private Solution? RunForSeconds(Member member, double seconds)
    {
        if (seconds <= 0)
        {
            return null;
        }

        var costBefore = BestCost;
        var secondsBefore = BudgetLeft;
        var solution = context.Parts.Solve(new SubSolve(member.Solver) { SearchTime = TimeSpan.FromSeconds(seconds) });

        var spent = Math.Max(secondsBefore - BudgetLeft, LeastTurnSeconds);
        RecordTurn(member, spent, gain: costBefore - BestCost);
        return solution;
    }

    private void RecordTurn(Member member, double spent, long gain)
    {
        _leftOfRound -= spent;
        member.Spent += spent;
        member.Gain += gain;

        // Each round is longer than the last and gains less, so old rates must fade faster than the rounds grow.
        var fadedRate = member.RecentGainRate / (2 * RoundGrowth);
        member.RecentGainRate = fadedRate + (gain / spent);
    }

    private static double ExploredPart(Solution? proofAttempt)
    {
        if (proofAttempt is null || !proofAttempt.Details.TryGetValue("explored", out var explored))
        {
            return 0;
        }

        return explored as double? ?? 0;
    }

    private void AdjustProofShare(double explored, double proofBudget)
    {
        var isInReach = explored * BudgetLeft > NearProofExplored * proofBudget;
        var isGrowing = explored > NearProofGrowth * _lastExplored;
        _lastExplored = explored;

        if (isInReach && isGrowing)
        {
            _proofShare = context.Instance.JobCount <= MostJobsForNearProof ? NearProofShare : FirstProofShare;
        }
        else
        {
            _proofShare = FarProofShare;
        }
    }

    private void AdjustBeamShare()
    {
        var totalRate = _beam.RecentGainRate + _iteratedGreedy.RecentGainRate;
        if (totalRate > 0)
        {
            _beamShare = Math.Clamp(_beam.RecentGainRate / totalRate, LeastBeamShare, MostBeamShare);
        }
    }

    private Dictionary<string, object?> Describe(Member member)
    {
        var unit = CountsIterations ? "iterations" : "seconds";
        return new Dictionary<string, object?>
        {
            [unit] = Math.Round(member.Spent, digits: 3),
            ["gain"] = context.Instance.ToValue(context.Objective, member.Gain),
        };
    }

    /// <summary>One search of the portfolio, and how it has done.</summary>
    private sealed class Member(string solver)
    {
        /// <summary>The id of its solver.</summary>
        public string Solver => solver;

        /// <summary>The budget that all its turns took.</summary>
        public double Spent { get; set; }

        /// <summary>By how much all its turns lowered the best cost.</summary>
        public long Gain { get; set; }

        /// <summary>Its gain for each unit of budget, summed over its turns. The latest turn counts most.</summary>
        public double RecentGainRate { get; set; }
    }
}
