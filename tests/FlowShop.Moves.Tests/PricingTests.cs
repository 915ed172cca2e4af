using static FlowShop.Tests.Orders;

namespace FlowShop.Tests;

/// <summary>
/// Makes random edits to a working order, whole or partial, and holds every cost that it gives to brute force. The
/// kernels keep tables between calls, so a fault may show only after a certain series of calls.
/// </summary>
public class PricingTests
{
    private const int StepsPerWalk = 40;

    private static IEnumerable<ShopRules> EveryCombination => Line.EveryCombination;

    [Test]
    public void TheFastestKernel_GivesTheEvaluatorsCosts([ValueSource(nameof(EveryCombination))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 40, mostMachines: 4);
        int[] widths = [0, 128, 256, 512];
        var walks = 0;

        lines.ForAll(count: 4, line =>
        {
            var vectorBits = widths[walks++ % widths.Length];
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var order = On(line.Shop, objective, LanesFor(line.Shop, objective, vectorBits));
                new Walk(order, seed: walks).Run();
            }
        });
    }

    [Test]
    public void TheFallbackKernel_GivesTheEvaluatorsCosts([ValueSource(nameof(EveryCombination))] ShopRules rules)
    {
        var lines = Line.Any(rules, mostJobs: 12, mostMachines: 4);

        lines.ForAll(count: 2, line =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var order = new WorkingOrder(new KernelChoice(line.Shop, objective, KernelKind.Evaluator, Scalar));
                new Walk(order, seed: 1).Run();
            }
        });
    }

    /// <summary>
    /// Few combinations of rules have the two kernels with the most bookkeeping, so these get more walks.
    /// </summary>
    [TestCase(ShopRules.None)]
    [TestCase(ShopRules.NoWait)]
    [TestCase(ShopRules.NoWait | ShopRules.Setups | ShopRules.FrozenJobs)]
    [TestCase(ShopRules.Blocking | ShopRules.Setups | ShopRules.Releases)]
    public void TheMakespansKernels_GiveTheEvaluatorsCosts_OnShopsOfEverySize(ShopRules rules)
    {
        var walks = 0;
        foreach (var mostJobs in new[] { 4, 12, 70 })
        {
            Line.Any(rules, mostJobs, mostMachines: 4)
                .ForAll(count: 25, line => new Walk(new WorkingOrder(line.Shop, Objective.Makespan), walks++).Run());
        }
    }

    /// <summary>A series of random steps. It keeps the order that is expected in a plain list.</summary>
    private sealed class Walk(WorkingOrder order, int seed)
    {
        private readonly Random _random = new(seed);
        private readonly Evaluator _evaluator = new(order.Instance, order.Objective);
        private readonly WorkingOrder _saved = order.Clone();
        private List<int> _expected = [];

        public void Run()
        {
            Action[] stepsOnAnyOrder = [Reset, Insert, InsertMissing, Restore];
            Action[] stepsOnJobs = [Remove, Remove, Swap, MoveBlock, MoveToBest, Descend, Save];
            Action[] allSteps = [.. stepsOnAnyOrder, .. stepsOnJobs];
            for (var count = 0; count < StepsPerWalk; count++)
            {
                var steps = order.Count == 0 ? stepsOnAnyOrder : allSteps;
                var step = steps[_random.Next(steps.Length)];
                step();

                Assert.That(order.Jobs.ToArray(), Is.EqualTo(_expected), step.Method.Name);
                Assert.That(order.Missing.ToArray(), Is.EquivalentTo(Listed(order.Instance).Except(_expected)));

                // Asking for the cost updates some tables, so it is not asked every time.
                if (_random.Next(2) == 0)
                {
                    Assert.That(order.Cost, Is.EqualTo(CostOf([.. _expected])), step.Method.Name);
                }
            }
        }

        private static Placement FirstCheapest(long[] costs) => new(Array.IndexOf(costs, costs.Min()), costs.Min());

        private long CostOf(int[] jobs) => _evaluator.Evaluate(jobs);

        private void Reset()
        {
            var jobs = Listed(order.Instance);
            _random.Shuffle(jobs);
            var count = _random.Next(3) == 0 ? _random.Next(jobs.Length + 1) : jobs.Length;
            order.Reset(jobs.AsSpan(0, count));
            _expected = [.. jobs[..count]];
        }

        private void Save() => _saved.CopyFrom(order);

        private void Restore()
        {
            order.CopyFrom(_saved);
            _expected = [.. _saved.Jobs];
        }

        private void Remove()
        {
            var position = _random.Next(order.Count);

            Assert.That(order.RemoveAt(position), Is.EqualTo(_expected[position]));
            Assert.That(order.Missing[^1], Is.EqualTo(_expected[position]));
            _expected.RemoveAt(position);
        }

        private void Insert()
        {
            if (order.Missing.IsEmpty)
            {
                return;
            }

            var job = order.Missing[_random.Next(order.Missing.Length)];
            long[] costs = [.. Neighbourhoods.Insertions([.. _expected], job).Select(CostOf)];
            Assert.That(order.BestPosition(job), Is.EqualTo(FirstCheapest(costs)));
            Assert.That(order.InsertionCosts(job).ToArray(), Is.EqualTo(costs));

            var position = _random.Next(order.Count + 1);
            order.Insert(position, job);
            _expected.Insert(position, job);
        }

        private void InsertMissing()
        {
            foreach (var job in order.Missing.ToArray())
            {
                _expected = [.. Neighbourhoods.Insertions([.. _expected], job).MinBy(CostOf)];
            }

            order.InsertMissing();
        }

        private void Swap()
        {
            var first = _random.Next(order.Count);
            var swaps = Neighbourhoods.Swaps([.. _expected], first).ToList();
            Assert.That(order.SwapCosts(first).ToArray(), Is.EqualTo(swaps.Select(CostOf)));

            var second = _random.Next(order.Count);
            order.Swap(first, second);
            _expected = [.. swaps[second]];
        }

        private void MoveBlock()
        {
            var length = 1 + _random.Next(Math.Min(5, order.Count));
            var possibleStarts = order.Count - length + 1;
            var firstStart = _random.Next(possibleStarts);
            var blockCount = 1 + _random.Next(possibleStarts - firstStart);
            var costLimit = _random.Next(2) == 0 ? long.MaxValue : CostOf([.. _expected]);

            var moves = order.BestBlockMoves(firstStart, blockCount, length, costLimit).ToArray();
            for (var block = 0; block < blockCount; block++)
            {
                CheckBlockMove(moves[block], firstStart + block, length, costLimit);
            }

            var newStart = _random.Next(possibleStarts);
            order.MoveBlock(firstStart, length, newStart);
            _expected = [.. Neighbourhoods.BlockMoves([.. _expected], firstStart, length).ElementAt(newStart)];
        }

        private void CheckBlockMove(Placement move, int start, int length, long costLimit)
        {
            long[] costs = [.. Neighbourhoods.BlockMoves([.. _expected], start, length).Select(CostOf)];
            var allowedCosts = costs.Where((cost, newStart) => newStart != start && cost <= costLimit).ToList();
            if (allowedCosts.Count == 0)
            {
                Assert.That(move, Is.EqualTo(new Placement(start, long.MaxValue)));
                return;
            }

            Assert.That(move.Position, Is.Not.EqualTo(start));
            Assert.That(move.Cost, Is.EqualTo(allowedCosts.Min()).And.EqualTo(costs[move.Position]));
        }

        private void MoveToBest()
        {
            var position = _random.Next(order.Count);
            var moves = Neighbourhoods.BlockMoves([.. _expected], position, length: 1).ToList();
            var leastCost = moves.Min(CostOf);

            var hasGained = order.MoveToBest(position);

            Assert.That(hasGained, Is.EqualTo(leastCost < CostOf([.. _expected])));
            Assert.That(order.Cost, Is.EqualTo(leastCost));
            Assert.That(moves, Has.Some.EqualTo(order.Jobs.ToArray()));
            _expected = [.. order.Jobs];
        }

        private void Descend()
        {
            order.Descend(_random);

            Assert.That(order.Jobs.ToArray(), Is.EquivalentTo(_expected));
            Assert.That(order.Cost, Is.EqualTo(CostOf(order.Jobs.ToArray())).And.AtMost(CostOf([.. _expected])));
            _expected = [.. order.Jobs];
        }
    }
}
