using System.Numerics;
using static FlowShop.Tests.Orders;

namespace FlowShop.Tests;

/// <summary>
/// Holds the insertion kernels to <see cref="Evaluator"/>, under each combination of rules. The tests go over every
/// member of <see cref="Objective"/>, so they fail for a new objective until the kernels know it.
/// </summary>
public class FastFormTests
{
    private static readonly int[] EveryVectorBits = [0, 128, 256, 512];
    private static readonly int[] EveryLaneBits = [16, 32, 64];

    private static IEnumerable<ShopRules> EveryCombination => Line.EveryCombination;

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
        var shop = Instances.Taillard(1);
        var choice = new KernelChoice(shop, Objective.WeightedCompletion, Enum.Parse<KernelKind>(kernelName), Scalar);

        Assert.That(() => choice.CreateKernel(new JobSequence(shop.JobCount)), Throws.TypeOf<NotSupportedException>());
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
    public void LargestValue_HoldsForAnyOrder([ValueSource(nameof(EveryCombination))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 6, mostMachines: 3);

        lines.ForAll(count: 15, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var evaluator = new Evaluator(line.Shop, objective);
                var worstCost = Reference.Orders(Listed(line.Shop)).Max(order => evaluator.Evaluate(order));

                var largest = KernelChoice.LargestValue(line.Shop, objective);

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

        Assert.That(KernelChoice.LargestValue(shop, Objective.Makespan), Is.EqualTo(largest));
        Assert.That(Schedule.InListedOrder(shop).Makespan, Is.EqualTo((decimal)largest));
        Assert.That(trace, Is.EqualTo(TraceSearch(shop, Objective.Makespan, Scalar)));
    }

    [TestCase(ShopRules.Blocking | ShopRules.Setups, Objective.Makespan, nameof(KernelKind.BlockMoves))]
    [TestCase(ShopRules.NoWait | ShopRules.Setups, Objective.Makespan, nameof(KernelKind.Tour))]
    [TestCase(ShopRules.SkipZeros | ShopRules.Setups, Objective.WeightedTardiness, nameof(KernelKind.AnyRules))]
    [TestCase(ShopRules.None, Objective.Makespan, nameof(KernelKind.Plain))]
    [TestCase(ShopRules.None, Objective.WeightedTardiness, nameof(KernelKind.Plain))]
    public void EveryMove_TakesItsFastForm_AndAllocatesNothing(ShopRules rules, Objective objective, string kernel)
    {
        var shop = Testing.TestShops.Under(rules, Instances.Taillard(41));
        var order = new WorkingOrder(shop, objective);
        var copy = order.Clone();
        var listed = Listed(shop);
        var random = new Random(1);

        long BytesOfOneRound()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            order.Reset(listed);
            order.InsertionCosts(order.RemoveAt(3));
            Perturb(order, random);
            order.Swap(1, 9);
            order.SwapCosts(position: 5);
            order.MoveBlock(start: 2, length: 3, newStart: 20);
            order.BestBlockMoves(firstStart: 0, blockCount: 40, length: 2);
            order.MoveToBest(position: 4);
            order.Descend(random);
            copy.CopyFrom(order);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first round builds the tables that only moves need.
        BytesOfOneRound();

        Assert.That(KernelChoice.Fastest(shop, objective, vectorBits: 256).Kind.ToString(), Is.EqualTo(kernel));
        Assert.That(BytesOfOneRound(), Is.Zero);
    }

    [Test]
    public void ARuleOrObjectiveThatNoKernelKnows_IsLeftToTheEvaluator()
    {
        var shop = Instances.Taillard(1);
        var laterRule = (ShopRules)(1 << 20);
        var laterObjective = Enum.GetValues<Objective>().Max() + 1;

        var forLaterRule = KernelChoice.FastestKind(shop, Objective.Makespan, ShopRules.Blocking | laterRule);
        var forLaterObjective = KernelChoice.FastestKind(shop, laterObjective, ShopRules.None);

        Assert.That(forLaterRule, Is.EqualTo(KernelKind.Evaluator));
        Assert.That(forLaterObjective, Is.EqualTo(KernelKind.Evaluator));
    }

    private static void Perturb(WorkingOrder order, Random random)
    {
        for (var taken = 0; taken < 3 && order.Count > 0; taken++)
        {
            order.RemoveAt(random.Next(order.Count));
        }

        order.InsertMissing();
    }

    /// <summary>Each size of vector, with each size of lane that holds the shop's costs.</summary>
    private static IEnumerable<LaneChoice> EveryWidthThatFits(Instance shop, Objective objective) =>
        from vectorBits in EveryVectorBits
        from laneBits in EveryLaneBits
        where laneBits >= LanesFor(shop, objective, vectorBits).LaneBits
        select new LaneChoice(vectorBits, laneBits);

    /// <summary>Builds an order job by job, and checks each insertion against brute force.</summary>
    private static void CheckEachInsertion(Instance shop, Objective objective, LaneChoice lanes)
    {
        var order = Orders.On(shop, objective, lanes);
        var evaluator = new Evaluator(shop, objective);
        for (var job = 0; job < shop.JobCount; job++)
        {
            var leastCost = Neighbourhoods
                .Insertions(order.Jobs.ToArray(), job)
                .Min(trial => evaluator.Evaluate(trial));

            order.InsertAtBest(job);

            Assert.That(order.Cost, Is.EqualTo(leastCost), $"{objective} on {lanes}");
            Assert.That(evaluator.Evaluate(order.Jobs), Is.EqualTo(leastCost), $"{objective} on {lanes}");
        }
    }

    /// <summary>
    /// Descends from the listed order, perturbs the result, and descends again. It checks each cost against the
    /// evaluator's, and returns the three orders, one after another.
    /// </summary>
    private static List<int> TraceSearch(Instance shop, Objective objective, LaneChoice lanes)
    {
        var order = Orders.On(shop, objective, lanes);
        var evaluator = new Evaluator(shop, objective);
        var random = new Random(1);
        var trace = new List<int>();

        void CheckAndTrace()
        {
            trace.AddRange(order.Jobs);
            Assert.That(order.Cost, Is.EqualTo(evaluator.Evaluate(order.Jobs)), $"{objective} on {lanes}");
        }

        order.Reset(Listed(shop));
        order.Descend(random);
        CheckAndTrace();

        Perturb(order, random);
        CheckAndTrace();
        order.Descend(random);
        CheckAndTrace();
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
