using CsCheck;

namespace FlowShop.Tests;

/// <summary>A machine may need a setup before its first job.</summary>
public class FirstSetupTests
{
    private const string Jobs = "Order,Colour,Cut,Paint\nA,Red,4,5\nB,Blue,2,6";

    [TestCase("From \\ To,Red,Blue\nStart,5,8\nRed,0,1\nBlue,2,0", 8, 8)]
    [TestCase("From \\ To,Red,Blue\nRed,0,1\nBlue,2,0\nFirst job,5,8", 8, 8)]
    [TestCase("From \\ To,0,Red,Blue\n0,0,5,8\nRed,9,0,1\nBlue,9,2,0", 8, 8)]
    [TestCase("From,To,Machine,Time\n-,Blue,Paint,8\nRed,Blue,Paint,1\nBlue,Red,Paint,2", 0, 8)]
    public void Read_RowForTheFirstJob_GivesItsSetups(string changeovers, int onCut, int onPaint)
    {
        var shop = Read(changeovers);

        Assert.That(shop.SetupTicksBetween(before: -1, job: 1).ToArray(), Is.EqualTo(new[] { onCut, onPaint }));
        Assert.That(new Schedule(shop, [1, 0]).StartTick(job: 1, machine: 1), Is.EqualTo(Math.Max(onCut + 2, onPaint)));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void Read_RowOfZerosForTheFirstJob_AddsNoRule() =>
        Assert.That(Read("From \\ To,Red,Blue\nStart,0,0\nRed,0,1\nBlue,2,0").Rules, Is.EqualTo(ShopRules.Setups));

    [TestCase("From,To,Time\nRde,Blue,1\nBlue,Red,2", "'Red' to 'Blue'. The changeovers name 'Rde'")]
    [TestCase("From,To,Cut,Paint\nRed,Blue,1,\nBlue,Red,2,3", "1 of the changes")]
    [TestCase("From \\ To,Red,Blue\nAlku,5,8\nRed,0,1\nBlue,2,0", "from 'Alku' are not used")]
    public void Read_ChangeWithNoTime_IsNotFreeSilently(string changeovers, string warning) =>
        Assert.That(Read(changeovers).Warnings(), Has.One.Contains(warning));

    /// <summary>A first setup is the setup after a job of no length, which gives the optimum by other code.</summary>
    [Test]
    public void Solve_CountsThem_AndByDefaultFindsTheOptimum(
        [Values(ShopRules.None, ShopRules.Blocking, ShopRules.NoWait)] ShopRules rules,
        [Values("auto", "iterated-greedy")] string solver
    ) =>
        Gen.Int[1, 30]
            .Array[3]
            .Array[5 + (6 * 5)]
            .ForAll(count: 15, numbers =>
            {
                var shop = Build(numbers, rules, withEmptyJob: false);
                var padded = Build(numbers, rules, withEmptyJob: true);
                var orders = Reference.Orders(Enumerable.Range(0, 5));
                var optimum = orders.Min(order => new Schedule(padded, [5, .. order]).Makespan);

                var result = Engines.Shipped.Solve(
                    shop,
                    new()
                    {
                        Solver = solver,
                        Iterations = 2000,
                        Threads = 1,
                    }
                );

                Assert.That(result.Value, Is.EqualTo(new Schedule(padded, [5, .. result.Schedule.Sequence]).Makespan));
                Assert.That(result.Value, solver == "auto" ? Is.EqualTo(optimum) : Is.AtLeast(optimum));
                Assert.That(result.LowerBound, Is.LessThanOrEqualTo(optimum));
            });

    private static Instance Build(int[][] numbers, ShopRules rules, bool withEmptyJob)
    {
        var builder = new InstanceBuilder(machines: 3) { Rules = rules };
        builder.AddJobs(withEmptyJob ? 6 : 5);
        foreach (var (job, machine) in Enumerable.Range(0, 15).Select(operation => Math.DivRem(operation, 3)))
        {
            builder.SetTime(job, machine, numbers[job][machine]);
            for (var before = 0; before <= 5; before++)
            {
                var setup = numbers[5 + (5 * before) + job][machine];
                _ =
                    before < 5 || withEmptyJob
                        ? builder.SetSetup($"{before + 1}", $"{job + 1}", setup, machine)
                        : builder.SetFirstSetup($"{job + 1}", setup, machine);
            }
        }

        return builder.Build();
    }

    private static Instance Read(string changeovers)
    {
        using var scratch = new Scratch();
        return Engines.Shipped.ReadText(Jobs, new() { SetupsFile = scratch.Write("setups.csv", changeovers) });
    }
}
