using System.Numerics;
using FlowShop.Plugins.Search;

namespace FlowShop.Tests;

/// <summary>Widths that the machine lacks run in software, so all are tested everywhere.</summary>
public class KernelTests
{
    private static readonly int[] Widths = [128, 256, 512];

    [Test]
    public void Kernels_EqualTheirScalarTwins([ValueSource(nameof(Widths))] int vectorBits, [Values(16, 32, 64)] int laneBits)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var kernels = new KernelRun(seed, largest: laneBits == 16 ? ushort.MaxValue : laneBits == 32 ? int.MaxValue : Instance.MaxCost);
            Assert.That(new LaneChoice(vectorBits, laneBits).Create(kernels), Is.EqualTo(new LaneChoice(0, 64).Create(kernels)), $"seed {seed}");
        }
    }

    [Test]
    public void Passes_EqualTheirScalarTwins([ValueSource(nameof(Widths))] int vectorBits, [Values(true, false)] bool byGap) => Shops.Any(80, 7, leastJobs: 2).ForAll(15, shop =>
    {
        var incumbent = Schedule.InListedOrder(shop).Cost(Objective.Makespan);
        var guide = byGap ? GuideKind.Gap : GuideKind.Depth;
        var narrowest = LaneChoice.For(BeamPassFactory.LargestValue(shop, incumbent)) with { VectorBits = vectorBits };
        Assert.That(Pass(shop, narrowest, guide, incumbent), Is.EqualTo(Pass(shop, new LaneChoice(0, 64), guide, incumbent)));
    });

    [TestCase(ushort.MaxValue, 16)]
    [TestCase(ushort.MaxValue + 1, 32)]
    [TestCase(int.MaxValue, 32)]
    [TestCase(int.MaxValue + 1L, 64)]
    public void Lanes_AreRightOnEachSideOfEachBoundary(long largest, int laneBits)
    {
        var unit = Instances.Random(40, 5, seed: 3);
        var listed = Schedule.InListedOrder(unit).Cost(Objective.Makespan);
        var scale = largest / BeamPassFactory.LargestValue(unit, listed);
        var shop = Instance.FromTimes(Enumerable.Range(0, 40).Select(job => unit.TimesOf(job).ToArray().Select(time => (decimal)time * scale).ToArray()));
        var incumbent = largest - BeamPassFactory.LargestValue(shop, 0);
        var lanes = LaneChoice.For(BeamPassFactory.LargestValue(shop, incumbent));
        Assert.That(lanes.LaneBits, Is.EqualTo(laneBits));
        Assert.That(Pass(shop, lanes, GuideKind.Depth, incumbent), Is.EqualTo(Pass(shop, new LaneChoice(0, 64), GuideKind.Depth, incumbent)));
    }

    [Test]
    public void Shortlist_KeepsTheLowestRanks([Values(1, 2, 7, 64)] int width, [Values(0, 1, 7, 14, 500)] int count)
    {
        var (random, shortlist) = (new Random(count), new Shortlist(width));
        var ranks = Enumerable.Range(0, count).Select(_ => random.Next(40) / 4f).ToList();
        shortlist.Start(width);
        Enumerable.Range(0, count).ToList().ForEach(move => shortlist.Add(ranks[move], (uint)move));
        Assert.That(shortlist.Finish(), Is.EqualTo(Enumerable.Range(0, count).OrderBy(move => ranks[move]).Take(width).Order()));
    }

    private static string Pass(Instance shop, LaneChoice lanes, GuideKind guide, long incumbent)
    {
        var result = lanes.Create(new BeamPassFactory(shop)).Run(8, guide, incumbent, new Pace(shop.JobCount, () => null, () => false));
        return $"{result.Nodes} {result.IsExhaustive} {string.Join(',', result.Sequence ?? [])}";
    }

    /// <summary>Runs both kernels on made-up nodes whose values come close to the lane's limit, and lists all that they give.</summary>
    private sealed class KernelRun(int seed, long largest) : ILaneFactory<string>
    {
        public string Create<T, TLanes, TReals>()
            where T : unmanaged, IBinaryInteger<T>
            where TLanes : struct, ILanes<TLanes, T>
            where TReals : struct, ILanes<TReals, float>
        {
            var random = new Random(seed);
            var (slots, machines) = (random.Next(1, 129), random.Next(1, 9));
            var (times, realTimes) = (new JobBlocks<T>(slots, machines, TLanes.Count), new JobBlocks<float>(slots, machines, TReals.Count));
            for (var slot = 0; slot < slots; slot++)
            {
                long[] row = [.. Enumerable.Range(0, machines).Select(_ => random.NextInt64(largest / 3 / machines))];
                times.Set(slot, row);
                realTimes.Set(slot, row);
            }

            T[] node = [.. Enumerable.Range(0, 4 * machines).Select(_ => T.CreateChecked(random.NextInt64(largest / 3)))];
            T[] ceilings = [.. Enumerable.Range(0, 128).Select(slot => T.CreateChecked(slot < slots && random.Next(5) > 0 ? random.NextInt64(largest / 2, largest) : 0))];
            var (front, back, ranks) = (new ulong[2], new ulong[2], new float[128]);
            var survival = BoundKernel.Run<T, TLanes>(times, slots, node, ceilings, front, back);
            var bounded = $"{survival} {front[0]} {front[1]} {back[0]} {back[1]}";
            float[] steps = [.. Enumerable.Range(0, machines).SelectMany(step => new[] { float.CreateChecked(node[4 * step]) + 1, float.CreateChecked(node[(4 * step) + 1]), 1 })];
            var guide = new Guide((GuideKind)(seed % 2), random.NextSingle(), largest);
            RankKernel.Run<TReals>(realTimes, slots, steps, seed % 3 == 0, 0.5f, guide, largest * 1.5f, front, ranks);
            return $"{bounded} {string.Join(' ', Enumerable.Range(0, slots).Where(slot => ((front[slot >> 6] >> slot) & 1) != 0).Select(slot => $"{slot}:{ranks[slot]:R}"))}";
        }
    }
}
