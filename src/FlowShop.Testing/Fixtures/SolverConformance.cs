using FlowShop.Hosting;
using NUnit.Framework;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>
/// Checks a solver's lower bounds and guarantees against the brute-force optimum, for each objective that it declares.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class SolverConformance(Type plugin) : PluginConformance(plugin, PluginRole.Solver)
{
    private const int MostJobsForBruteForce = 10;
    private const int ShopsForGoals = 10;

    /// <summary>A guarantee's baseline is a floating-point number, which may have been rounded up.</summary>
    private const double RelativeTolerance = 1e-9;

    // The small shops are for brute force. On the two large ones a careless order costs many times the trivial
    // bound, so a false guarantee shows when the host compares it with the cost.
    private protected override IEnumerable<Instance> ShopsForClaims =>
        [.. TestShops.Small, Instances.Tight(60), Instances.Potts(60)];

    /// <summary>
    /// If it declares <see cref="ExportSolverAttribute.AnyGoal"/>, its claims hold for a weighted sum under
    /// constraints. If not, the host keeps those from it.
    /// </summary>
    [Test]
    public Task Goals_AreHandledOrRefused() => CheckEachAsync(TestShops.Small.Take(ShopsForGoals), CheckGoalAsync);

    // The test itself runs as a solver, and calls the plugin as one solver calls another.
    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest(), SolveAndCheck);

    /// <summary>The listed order keeps these, with no time to spare for the job in its middle.</summary>
    private static Instance WithConstraints(Instance shop)
    {
        var middle = shop.JobCount / 2;
        var end = Schedule.InListedOrder(shop).End(middle, shop.MachineCount - 1);
        var builder = InstanceBuilder.From(shop).SetDeadline(middle, end);
        return shop.JobCount > 1 ? builder.AddPrecedence(before: 0, after: shop.JobCount - 1).Build() : builder.Build();
    }

    private Task CheckGoalAsync(ConformanceCase testCase)
    {
        var constrained = testCase with { Shop = WithConstraints(testCase.Shop), ChecksClaims = true };
        if (Plugin.Info!.AnyGoal)
        {
            return RunAsSolverAsync(
                constrained,
                new SolveRequest { Minimize = "3*makespan+weighted-completion" },
                SolveAndCheck
            );
        }

        var request = new SolveRequest { Solver = Plugin.Id, Objective = testCase.Objective };
        Assert.That(() => Plugin.Engine.Check(request, constrained.Shop), Throws.TypeOf<InputException>());
        return Task.CompletedTask;
    }

    /// <summary>Returns the plugin's answer as text, so that the answers of two calls can be compared.</summary>
    private string SolveAndCheck(SolverContext context, ConformanceCase testCase)
    {
        var solution = context.Parts.Solve(new SubSolve(Plugin.Id));
        if (testCase.ChecksClaims && testCase.Shop.JobCount <= MostJobsForBruteForce)
        {
            var bound = HighestClaimedBound(solution);
            var optimum = TestShops.Optimum(context.Instance, context.Objective);
            ConformanceException.Require(
                bound <= optimum,
                Invariant($"It claims a lower bound of {bound:0}, but the optimum is {optimum}.")
            );
        }

        return $"{string.Join(',', solution.Sequence)} {solution.LowerBound} {solution.Guarantee}";
    }

    /// <summary>The baseline of a guarantee is a lower bound too.</summary>
    private static double HighestClaimedBound(Solution solution)
    {
        var baseline = solution.Guarantee?.Baseline ?? 0;
        var baselineLessRounding = baseline / (1 + RelativeTolerance);
        return Math.Max(solution.LowerBound ?? 0, baselineLessRounding);
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : SolverConformance&lt;MySolver&gt;;</c></example>
public abstract class SolverConformance<TPlugin>() : SolverConformance(typeof(TPlugin))
    where TPlugin : class, ISolver;
