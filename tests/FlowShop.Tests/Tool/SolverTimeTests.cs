using FlowShop.Cli;

namespace FlowShop.Tests;

/// <summary>How the tool shares a time limit between reading, the solver and explaining the result.</summary>
public class SolverTimeTests
{
    private const int Jobs = 1000;
    private const int Machines = 100;

    [TestCase(5, 1, ExpectedResult = 4)]
    [TestCase(5, 7, ExpectedResult = 0.1)]
    [TestCase(0.05, 1, ExpectedResult = 0.05)]
    public double WithNothingToExplainTheSolverGetsWhatIsLeft(double limit, double elapsed) =>
        SecondsOfSolver(limit, elapsed, Shop().Build());

    [Test]
    public void NoLimitStaysNone() =>
        Assert.That(SolverTime.Within(limit: null, TimeSpan.FromSeconds(1), Shop().Build()), Is.Null);

    [Test]
    public void TimeIsKeptForDueDatesAndMoreForACalendar()
    {
        var withDueDate = SecondsOfSolver(limit: 5, elapsed: 1, Shop().SetDue(job: 0, time: 10).Build());
        var withCalendar = SecondsOfSolver(limit: 5, elapsed: 1, ShopWithCalendar());

        Assert.That(withDueDate, Is.LessThan(4).And.GreaterThan(withCalendar));
    }

    [Test]
    public void TheSolverKeepsHalfOfWhatIsLeft() =>
        Assert.That(SecondsOfSolver(limit: 1.25, elapsed: 1, ShopWithCalendar()), Is.EqualTo(0.125));

    private static double SecondsOfSolver(double limit, double elapsed, Instance shop) =>
        SolverTime.Within(TimeSpan.FromSeconds(limit), TimeSpan.FromSeconds(elapsed), shop).Value.TotalSeconds;

    private static Instance ShopWithCalendar() => Shop().AddClosedTime(machine: null, from: 10, to: 20).Build();

    private static InstanceBuilder Shop()
    {
        var builder = new InstanceBuilder(Machines);
        var times = Enumerable.Repeat(1m, Machines).ToArray();
        for (var job = 0; job < Jobs; job++)
        {
            builder.AddJob(name: null, times);
        }

        return builder;
    }
}
