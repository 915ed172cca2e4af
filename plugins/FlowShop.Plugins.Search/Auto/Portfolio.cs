namespace FlowShop.Plugins.Search;

/// <summary>Shares a budget among branch and bound, beam search and iterated greedy, in rounds that grow fourfold. Each has all the threads in its turn, and starts from the best so far.</summary>
/// <remarks>Under iterations the rounds are counted in those, and nothing here reads the clock.</remarks>
internal sealed class Portfolio(SolverContext context)
{
    private const double Growth = 4;

    /// <summary>A shorter turn would go mostly on starting.</summary>
    private const double LeastSeconds = 0.06;
    private const double LeastIterations = 100;

    /// <summary>The beam's share of the heuristics' time at first, and the limits within which it follows their gains.</summary>
    private const double FirstBeamShare = 0.7;
    private const double LeastBeamShare = 0.3;
    private const double MostBeamShare = 0.9;

    /// <summary>Branch and bound's share of a round: at first, while a proof is out of sight, and once it is near.</summary>
    private const double FirstProofShare = 0.1;
    private const double FarProofShare = 0.02;
    private const double NearProofShare = 0.7;

    /// <summary>
    /// The share explored is rough. A proof is near if this much would be done in the time left and the share is still growing.
    /// In a deep tree it can be far too high, so there branch and bound gets no more than at first.
    /// </summary>
    private const double NearEnough = 0.02;
    private const int MostJobsForNearProof = 60;

    /// <summary>On a larger shop branch and bound would spend its turn on setting up.</summary>
    private const int MostOperationsToProve = 20_000;
    private const int MostWeightedOperationsToProve = 1000;

    private readonly Arm _proof = new("branch-and-bound");
    private readonly Arm _beam = new("beam");
    private readonly Arm _greedy = new("iterated-greedy");
    private long _iterationsLeft = context.Budget.Iterations ?? 0;
    private double _roundLeft;

    private bool CountsIterations => context.Budget.Iterations is not null;

    private double Left => CountsIterations ? _iterationsLeft : context.Budget.Remaining!.Value.TotalSeconds;

    private long Cost => context.Best!.Cost(context.Objective);

    private bool IsOver => Cost <= context.LowerBound || context.Budget.IsTimeUp;

    /// <summary>Returns what each search spent and gained.</summary>
    public Dictionary<string, object?> Run()
    {
        var (proofShare, beamShare, exploredBefore) = (FirstProofShare, FirstBeamShare, 0.0);
        var mayProve =
            (long)context.Instance.JobCount * context.Instance.MachineCount
            <= (context.Objective == Objective.Makespan ? MostOperationsToProve : MostWeightedOperationsToProve);
        var rounds = Math.Max(
            1,
            (int)Math.Log(1 + (Left * (Growth - 1) / (CountsIterations ? LeastIterations : LeastSeconds)), Growth)
        );
        for (; rounds > 0 && !IsOver; rounds--)
        {
            _roundLeft = Left * (Growth - 1) / (Math.Pow(Growth, rounds) - 1);
            var (proofBudget, explored) = (
                _roundLeft * proofShare,
                Turn(_proof, mayProve ? proofShare : 0)
                    ?.Details.FirstOrDefault(detail => detail.Key == "explored")
                    .Value as double?
                    ?? 0
            );
            Turn(_beam, beamShare);
            Turn(_greedy, 1);
            var isNear = explored * Left > NearEnough * proofBudget && explored > 1.2 * exploredBefore;
            (proofShare, exploredBefore) = (
                !isNear ? FarProofShare
                : context.Instance.JobCount <= MostJobsForNearProof ? NearProofShare
                : FirstProofShare,
                explored
            );
            beamShare =
                _beam.Rate + _greedy.Rate > 0
                    ? Math.Clamp(_beam.Rate / (_beam.Rate + _greedy.Rate), LeastBeamShare, MostBeamShare)
                    : beamShare;
        }

        return new[] { _beam, _greedy, _proof }.ToDictionary(
            arm => arm.Solver,
            object? (arm) =>
                new Dictionary<string, object?>
                {
                    [CountsIterations ? "iterations" : "seconds"] = Math.Round(arm.Spent, 3),
                    ["gain"] = context.Instance.ToValue(context.Objective, arm.Gain),
                }
        );
    }

    /// <summary>Gives one search a share of what is left of the round.</summary>
    private Solution? Turn(Arm arm, double share)
    {
        var (budget, cost, left) = (Math.Min(_roundLeft * share, Left), Cost, Left);
        var iterations = Math.Min((long)Math.Round(budget), _iterationsLeft);
        if (IsOver || (CountsIterations ? iterations < 1 : budget <= 0))
        {
            return null;
        }

        var solution = context.Parts.Solve(
            CountsIterations
                ? new(arm.Solver) { Iterations = iterations }
                : new(arm.Solver) { SearchTime = TimeSpan.FromSeconds(budget) }
        );
        _iterationsLeft -= iterations;
        var spent = CountsIterations ? iterations : Math.Max(left - Left, 1e-6);
        (_roundLeft, arm.Spent, arm.Gain) = (_roundLeft - spent, arm.Spent + spent, arm.Gain + cost - Cost);

        // Each round is longer and gains less, so older rates fade faster than the rounds grow.
        arm.Rate = (arm.Rate / (2 * Growth)) + ((cost - Cost) / spent);
        return solution;
    }

    private sealed class Arm(string solver)
    {
        public string Solver => solver;

        public double Spent { get; set; }

        public long Gain { get; set; }

        public double Rate { get; set; }
    }
}
