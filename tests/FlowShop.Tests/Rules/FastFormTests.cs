using System.Numerics;
using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

/// <summary>
/// Holds the insertion kernels to <see cref="Evaluator"/>, under each combination of rules. The tests go over every
/// member of <see cref="Objective"/>, so they fail for a new objective until the kernels know it.
/// </summary>
public class FastFormTests
{
    /// <summary>No vectors, and a lane that holds any cost.</summary>
    private static readonly LaneChoice Scalar = new(VectorBits: 0, LaneBits: 64);

    private static readonly int[] EveryVectorBits = [0, 128, 256, 512];
    private static readonly int[] EveryLaneBits = [16, 32, 64];
    private static readonly Func<bool> NeverStop = () => false;

    private static IEnumerable<ShopRules> EveryCombination => Line.EveryCombination;

    private static IEnumerable<ShopRules> CombinationsWithBlockMoves =>
        EveryCombination.Where(rules => (rules & (ShopRules.NoWait | ShopRules.SkipZeros)) == 0);

    [Test]
    public void VectorObjective_EqualsTheEvaluatorsFormula_AtEveryWidth([Values] Objective objective)
    {
        var widthsChecked = new HashSet<LaneChoice>();
        foreach (var rules in EveryCombination)
        {
            var lines = Line.Any(rules, mostJobs: 6, mostMachines: 3);

            lines.ForAll(count: 8, line =>
            {
                foreach (var lanes in EveryWidthThatFits(line.Shop, objective))
                {
                    var check = lanes.Create(new FormulaCheck(line.Shop, objective));
                    check();
                    widthsChecked.Add(lanes);
                }
            });
        }

        Assert.That(widthsChecked, Has.Count.EqualTo(EveryVectorBits.Length * EveryLaneBits.Length));
    }

    [Test]
    public void VectorObjective_RefusesAnObjectiveThatItDoesNotKnow()
    {
        var unknown = Enum.GetValues<Objective>().Max() + 1;

        Assert.That(
            () => new VectorObjective<long, ScalarLane<long>>(Instances.Taillard(1), unknown),
            Throws.TypeOf<NotSupportedException>()
        );
    }

    [TestCase(nameof(KernelKind.BlockMoves))]
    [TestCase(nameof(KernelKind.Tour))]
    public void Create_RefusesAnotherObjectiveForAKernelOfTheMakespan(string kernelName)
    {
        var kernel = Enum.Parse<KernelKind>(kernelName);

        Assert.That(
            () => PartialOrderFactory.Create(kernel, Instances.Taillard(1), Objective.WeightedCompletion, Scalar),
            Throws.TypeOf<NotSupportedException>()
        );
    }

    [Test]
    public void AnInsertion_TakesTheBestPosition_AtTheEvaluatorsCost(
        [ValueSource(nameof(EveryCombination))] ShopRules rules
    )
    {
        var lines = Line.Any(rules, mostJobs: 22, mostMachines: 4);

        lines.ForAll(count: 6, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                foreach (var lanes in EveryWidthThatFits(line.Shop, objective))
                {
                    CheckEachInsertion(line.Shop, objective, lanes);
                }
            }
        });
    }

    [Test]
    public void ASearch_KeepsTheEvaluatorsCost_AndEqualsItsScalarTwin(
        [ValueSource(nameof(EveryCombination))] ShopRules rules
    )
    {
        var lines = Line.Any(rules, mostJobs: 45, mostMachines: 4);

        lines.ForAll(count: 3, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var scalar = TraceSearch(line.Shop, objective, Scalar);

                var narrow = TraceSearch(line.Shop, objective, LanesFor(line.Shop, objective, vectorBits: 128));
                var wide = TraceSearch(line.Shop, objective, LanesFor(line.Shop, objective, vectorBits: 512));

                Assert.That(narrow, Is.EqualTo(scalar), $"{objective} on 128 bits");
                Assert.That(wide, Is.EqualTo(scalar), $"{objective} on 512 bits");
            }
        });
    }

    [Test]
    public void MoveBestBlock_MakesTheBestMoveOfItsBatch(
        [ValueSource(nameof(CombinationsWithBlockMoves))] ShopRules rules,
        [Values(128, 256, 512)] int vectorBits
    )
    {
        var lines = Line.Any(rules, mostJobs: 45, mostMachines: 4, leastJobs: 2);

        lines.ForAll(count: 4, line =>
        {
            var shop = line.Shop;
            var lanes = LanesFor(shop, Objective.Makespan, vectorBits);
            var order = PartialOrderFactory.Create(KernelKind.BlockMoves, shop, Objective.Makespan, lanes);
            order.Reset(ListedOrder(shop));

            var random = new Random(1);
            for (var round = 0; round < 8; round++)
            {
                CheckRandomBatch(shop, (BlockMoveOrder)order, random);
            }
        });
    }

    [Test]
    public void LargestValue_HoldsForAnyOrder([ValueSource(nameof(EveryCombination))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 6, mostMachines: 3);

        lines.ForAll(count: 15, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var evaluator = new Evaluator(line.Shop, objective);
                var worstCost = Reference.Orders(ListedOrder(line.Shop)).Max(order => evaluator.Evaluate(order));

                var largest = PartialOrder.LargestValue(line.Shop, objective);

                Assert.That(worstCost, Is.AtMost(largest));
            }
        });
    }

    [Test]
    public void Lanes_AreRightWhereAnEndReachesTheirLimit(
        [Values(ushort.MaxValue, ushort.MaxValue + 1, int.MaxValue, int.MaxValue + 1L)] long largest,
        [Values(ShopRules.Blocking, ShopRules.NoWait)] ShopRules rule
    )
    {
        // Each job takes one tick, and the first is released late. So the listed order ends at the largest value.
        const int Jobs = 40;
        var builder = new InstanceBuilder(1) { Rules = rule };
        builder.AddJobs(Jobs).SetRelease(0, largest - Jobs);
        for (var job = 0; job < Jobs; job++)
        {
            builder.SetTime(job, 0, 1);
        }

        var shop = builder.Build();

        var trace = TraceSearch(shop, Objective.Makespan, LanesFor(shop, Objective.Makespan, vectorBits: 512));

        Assert.That(PartialOrder.LargestValue(shop, Objective.Makespan), Is.EqualTo(largest));
        Assert.That(Schedule.InListedOrder(shop).Makespan, Is.EqualTo((decimal)largest));
        Assert.That(trace, Is.EqualTo(TraceSearch(shop, Objective.Makespan, Scalar)));
    }

    [TestCase(ShopRules.Blocking | ShopRules.Setups, Objective.Makespan, nameof(KernelKind.BlockMoves))]
    [TestCase(ShopRules.NoWait | ShopRules.Setups, Objective.Makespan, nameof(KernelKind.Tour))]
    [TestCase(ShopRules.SkipZeros | ShopRules.Setups, Objective.WeightedTardiness, nameof(KernelKind.AnyRules))]
    [TestCase(ShopRules.None, Objective.WeightedTardiness, nameof(KernelKind.Plain))]
    public void AnIteration_TakesItsFastForm_AndAllocatesNothing(ShopRules rules, Objective objective, string kernel)
    {
        var shop = Testing.TestShops.Under(rules, Instances.Taillard(41));
        var order = PartialOrder.For(shop, objective, new LaneChoice(VectorBits: 256, LaneBits: 32));
        var listed = ListedOrder(shop);
        var removedJobs = new int[4];
        var random = new Random(1);

        long BytesOfOneIteration()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            order.Reset(listed);
            var cost = order.Perturb(removedJobs, random, CancellationToken.None);
            order.Descend(cost, random, NeverStop, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first iteration builds the tables that only moves need.
        BytesOfOneIteration();

        Assert.That(PartialOrderFactory.FastestKernel(shop, objective).ToString(), Is.EqualTo(kernel));
        Assert.That(BytesOfOneIteration(), Is.Zero);
    }

    private static int[] ListedOrder(Instance shop) => [.. Enumerable.Range(0, shop.JobCount)];

    private static LaneChoice LanesFor(Instance shop, Objective objective, int vectorBits) =>
        LaneChoice.For(PartialOrder.LargestValue(shop, objective), vectorBits);

    /// <summary>Each size of vector, with each size of lane that holds the shop's costs.</summary>
    private static IEnumerable<LaneChoice> EveryWidthThatFits(Instance shop, Objective objective) =>
        from vectorBits in EveryVectorBits
        from laneBits in EveryLaneBits
        where laneBits >= LanesFor(shop, objective, vectorBits).LaneBits
        select new LaneChoice(vectorBits, laneBits);

    /// <summary>Builds an order job by job, and checks each insertion against brute force.</summary>
    private static void CheckEachInsertion(Instance shop, Objective objective, LaneChoice lanes)
    {
        var order = PartialOrder.For(shop, objective, lanes);
        var evaluator = new Evaluator(shop, objective);
        for (var job = 0; job < shop.JobCount; job++)
        {
            var leastCost = Neighbourhoods
                .Insertions(order.Jobs.ToArray(), job)
                .Min(trial => evaluator.Evaluate(trial));

            var cost = order.InsertAtBest(job, CancellationToken.None);

            Assert.That(cost, Is.EqualTo(leastCost), $"{objective} on {lanes}");
            Assert.That(evaluator.Evaluate(order.Jobs), Is.EqualTo(leastCost), $"{objective} on {lanes}");
        }
    }

    /// <summary>
    /// Moves a block of a random batch, first with no heat and then with much, and checks both moves.
    /// </summary>
    private static void CheckRandomBatch(Instance shop, BlockMoveOrder order, Random random)
    {
        var evaluator = new Evaluator(shop);
        var jobs = order.Jobs.ToArray();
        var length = random.Next(1, Math.Min(6, jobs.Length));
        var possibleStarts = jobs.Length - length + 1;
        var firstStart = random.Next(possibleStarts);
        var starts = Enumerable.Range(firstStart, Math.Min(Batches.Size, possibleStarts - firstStart));
        var moves = starts.SelectMany(start => Neighbourhoods.BlockMoves(jobs, start, length));
        var leastCost = moves.Min(trial => evaluator.Evaluate(trial));

        var coldCost = order.MoveBestBlock(firstStart, length, evaluator.Evaluate(jobs), temperature: 0, random);

        Assert.That(coldCost, Is.EqualTo(leastCost));
        Assert.That(evaluator.Evaluate(order.Jobs), Is.EqualTo(leastCost));

        var hotCost = order.MoveBestBlock(firstStart, length, leastCost, temperature: shop.TotalTime, random);

        Assert.That(hotCost, Is.EqualTo(evaluator.Evaluate(order.Jobs)));
    }

    /// <summary>
    /// Descends from the listed order, perturbs the result, and descends again. It checks each cost against the
    /// evaluator's, and returns the three orders, one after another.
    /// </summary>
    private static List<int> TraceSearch(Instance shop, Objective objective, LaneChoice lanes)
    {
        var order = PartialOrder.For(shop, objective, lanes);
        var evaluator = new Evaluator(shop, objective);
        var random = new Random(1);
        var trace = new List<int>();

        void CheckAndTrace(long cost)
        {
            trace.AddRange(order.Jobs);
            Assert.That(cost, Is.EqualTo(evaluator.Evaluate(order.Jobs)), $"{objective} on {lanes}");
        }

        order.Reset(ListedOrder(shop));
        CheckAndTrace(order.Descend(evaluator.Evaluate(order.Jobs), random, NeverStop, CancellationToken.None));

        var removedJobs = new int[Math.Min(3, shop.JobCount)];
        var perturbedCost = order.Perturb(removedJobs, random, CancellationToken.None);
        CheckAndTrace(perturbedCost);
        CheckAndTrace(order.Descend(perturbedCost, random, NeverStop, CancellationToken.None));
        return trace;
    }

    /// <summary>Makes a check of each form of the objective, on each job of the listed order, for some lanes.</summary>
    private sealed class FormulaCheck(Instance shop, Objective objective) : ILaneFactory<Action>
    {
        public Action Create<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T> => Check<T, TLanes>;

        private void Check<T, TLanes>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T>
        {
            static TLanes Broadcast(long value) => TLanes.Broadcast(T.CreateChecked(value));

            static void AssertEveryLane(TLanes lanes, long expected)
            {
                var values = new T[TLanes.Count];
                TLanes.Store(lanes, ref values[0], 0);
                Assert.That(values.Select(long.CreateChecked), Has.All.EqualTo(expected));
            }

            var formula = new VectorObjective<T, TLanes>(shop, objective);
            var evaluator = new Evaluator(shop, objective);
            for (var job = 0; job < shop.JobCount; job++)
            {
                var costBefore = evaluator.Cost;
                var end = evaluator.Append(job);
                AssertEveryLane(formula.CostWith(Broadcast(costBefore), job, Broadcast(end)), evaluator.Cost);
                if (!formula.IsSum)
                {
                    continue;
                }

                var jobCost = evaluator.CostWith(cost: 0, job, end);
                Assert.That(formula.CostOf(job, end), Is.EqualTo(jobCost));
                AssertEveryLane(formula.CostPastDue(job, Broadcast(end)), jobCost - formula.OverdueCost(job));

                var earlierEnd = end / 2;
                var delayCost = jobCost - evaluator.CostWith(cost: 0, job, earlierEnd);
                AssertEveryLane(formula.CostOfDelay(job, Broadcast(earlierEnd), Broadcast(end)), delayCost);
            }
        }
    }
}
