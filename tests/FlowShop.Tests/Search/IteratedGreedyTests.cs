using FlowShop.Moves;

namespace FlowShop.Tests;

/// <summary>Iterated greedy, and what each shipped piece does.</summary>
public class IteratedGreedyTests
{
    private static readonly Instance Shop = Instances.Taillard(11);
    private static readonly int[] Listed = [.. Enumerable.Range(0, Shop.JobCount)];

    [Test]
    public void IteratedGreedy_FindsTheBruteForceOptimum([WithoutDueDates] Objective objective)
    {
        var shops = Shops.Any(mostJobs: 7, mostMachines: 5);
        var request = new SolveRequest
        {
            Solver = "iterated-greedy",
            Objective = objective,
            Iterations = 600,
            Threads = 2,
        };

        shops.ForAll(count: 40, shop =>
        {
            var result = Engines.Shipped.Solve(shop, request);

            Assert.That(result.Value, Is.EqualTo(Reference.Optimum(shop, objective)));
        });
    }

    [Test]
    public void Block_TakesOutNeighbours()
    {
        var taken = TakeOut(new() { Destruction = "block" }, count: 5).Missing.ToArray();

        Assert.That(taken, Is.EqualTo(Enumerable.Range(taken[0], 5)));
    }

    [Test]
    public void WorstJob_WithEnoughCandidates_TakesOutTheJobThatSavesMost()
    {
        var request = new SolveRequest { Destruction = "worst-job", Options = { ["worst-job.candidates"] = "500" } };
        var leastCost = Listed.Min(job => Reference.Cost(Shop, [.. Listed.Except([job])]));

        Assert.That(TakeOut(request, count: 1).Cost, Is.EqualTo(leastCost));
    }

    [Test]
    public void RandomJob_OnATour_TurnsBlocksUnlessToldNotTo([Values] bool turnsBlocks)
    {
        var noWait = Testing.TestShops.Under(ShopRules.NoWait, Shop);
        var request = new SolveRequest { Options = { ["random-job.turn-blocks"] = $"{turnsBlocks}" } };

        var order = TakeOut(request, count: 4, noWait);

        Assert.That(order.Missing.Length, Is.EqualTo(turnsBlocks ? 0 : 4));
        Assert.That(order.Jobs.ToArray(), turnsBlocks ? Is.Not.Ordered : Is.Ordered);
    }

    [Test]
    public void ALocalSearch_EndsWhereNoneOfItsMovesGains([Values("swap", "referenced-insertion")] string id)
    {
        var order = WithPieces(Shop, new() { LocalSearch = id }, (thread, order) => thread.Pieces.Improve(order));

        var jobs = order.Jobs.ToArray();
        var swaps = Listed.SelectMany(position => Neighbourhoods.Swaps(jobs, position));
        var neighbours = id == "swap" ? swaps : Neighbourhoods.JobMoves(jobs);
        Assert.That(order.Cost, Is.LessThan(Reference.Cost(Shop, Listed)));
        Assert.That(order.Cost, Is.EqualTo(neighbours.Min(neighbour => Reference.Cost(Shop, neighbour))));
    }

    [Test]
    public void OnlyBetter_RefusesATie()
    {
        var accepted = CostsAccepted(new() { Acceptance = "only-better" }, 100, 99, 99, 101, 98);

        Assert.That(accepted, Is.EqualTo(new[] { 99, 98 }));
    }

    [Test]
    public void Threshold_FallsEvenlyToZero()
    {
        // The temperature is 10, so the four thresholds are 30, 20, 10 and 0.
        var accepted = CostsAccepted(new() { Acceptance = "threshold" }, 130, 151, 140, 141);

        Assert.That(accepted, Is.EqualTo(new[] { 130, 140 }));
    }

    [Test]
    public void LateAcceptance_ComparesWithTheCurrentCostOfSomeIterationsAgo()
    {
        var request = new SolveRequest
        {
            Acceptance = "late-acceptance",
            Options = { ["late-acceptance.length"] = "2" },
        };

        // The costs of two iterations before are 100, 100, 90, 95 and 95.
        var accepted = CostsAccepted(request, 90, 95, 96, 96, 95);

        Assert.That(accepted, Is.EqualTo(new[] { 90, 95, 95 }));
    }

    [Test]
    public void Metropolis_AcceptsALossOfOneTemperatureAboutOnceInE()
    {
        const int Draws = 10_000;
        var accepted = 0;

        WithPieces(Shop, new(), (thread, _) =>
            accepted = Enumerable.Range(0, Draws).Count(_ => thread.Pieces.Accepts(110, 100, temperature: 10))
        );

        Assert.That(accepted, Is.EqualTo(Draws / Math.E).Within(5).Percent);
    }

    [Test]
    public void AnIterationThroughThePieces_AllocatesNothing(
        [Values("random-job", "block", "worst-job")] string destruction,
        [Values("insertion", "swap", "referenced-insertion")] string localSearch,
        [Values("metropolis", "threshold", "late-acceptance")] string acceptance
    )
    {
        var request = new SolveRequest
        {
            Destruction = destruction,
            LocalSearch = localSearch,
            Acceptance = acceptance,
        };
        var bytes = new long[2];

        WithPieces(Shop, request, (thread, order) =>
        {
            // The first round creates the pieces and their tables.
            for (var round = 0; round < bytes.Length; round++)
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                thread.TrySpend();
                thread.Pieces.Destroy(order, count: 4);
                order.InsertMissing();
                thread.Pieces.Improve(order);
                thread.Pieces.Accepts(order.Cost, currentCost: 0, temperature: 1);
                bytes[round] = GC.GetAllocatedBytesForCurrentThread() - before;
            }
        });

        Assert.That(bytes[0], Is.Positive);
        Assert.That(bytes[1], Is.Zero);
    }

    private static WorkingOrder TakeOut(SolveRequest request, int count, Instance shop = null) =>
        WithPieces(shop ?? Shop, request, (thread, order) => thread.Pieces.Destroy(order, count));

    /// <summary>Offers one candidate an iteration, from a current cost of 100.</summary>
    private static List<long> CostsAccepted(SolveRequest request, params long[] candidates)
    {
        List<long> accepted = [];
        WithPieces(Shop, request with { Iterations = candidates.Length }, (thread, _) =>
        {
            foreach (var candidate in candidates)
            {
                thread.TrySpend();
                if (thread.Pieces.Accepts(candidate, accepted.LastOrDefault(defaultValue: 100), temperature: 10))
                {
                    accepted.Add(candidate);
                }
            }
        });
        return accepted;
    }

    /// <summary>
    /// Runs some code on one thread of a search, and returns the order, which starts as the listed one.
    /// </summary>
    private static WorkingOrder WithPieces(Instance shop, SolveRequest request, Action<SearchThread, WorkingOrder> code)
    {
        var order = new WorkingOrder(shop, Objective.Makespan);
        order.Reset(Listed);
        var script = new Scripted
        {
            Solve = context =>
            {
                SearchThread.RunAll(context, mostThreads: 1, thread => code(thread, order));
                return new Solution(context.Best);
            },
        };

        script.Run(shop, request with { Iterations = request.Iterations ?? 10 });
        return order;
    }
}
