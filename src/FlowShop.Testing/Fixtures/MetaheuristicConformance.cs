using FlowShop.Hosting;
using NUnit.Framework;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>The checks of a solver, and those of a search that improves an order for as long as it may.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class MetaheuristicConformance(Type plugin) : SolverConformance(plugin)
{
    /// <summary>
    /// Enough for the shipped search to find an order that a brief search from nothing will not match.
    /// </summary>
    private const int IterationsForGoodStart = 1000;

    /// <summary>It improves a poor start order, and returns the best order that it has found.</summary>
    [Test]
    public Task APoorStart_IsImproved() => CheckEachAsync([Instances.Taillard(21)], CheckPoorStartAsync);

    /// <summary>It builds on a good start order, as replanning and other solvers expect.</summary>
    [Test]
    public Task AGoodStart_IsKept() => CheckEachAsync([Instances.Taillard(41)], CheckGoodStartAsync);

    private async Task CheckPoorStartAsync(ConformanceCase testCase)
    {
        var listed = Schedule.InListedOrder(testCase.Shop);
        var result = await SolveAsync(testCase, Plugin.Id, Iterations, listed).ConfigureAwait(false);

        ConformanceException.Require(
            result.IsOptimal || result.Value < listed.Value(testCase.Objective),
            Invariant($"In {Iterations} iterations it found nothing better than the listed order.")
        );
        RequireReturnsBest(result, "Return the best order, and not the latest.");
    }

    private async Task CheckGoodStartAsync(ConformanceCase testCase)
    {
        var good = await SolveAsync(testCase, "iterated-greedy", IterationsForGoodStart, start: null)
            .ConfigureAwait(false);
        var result = await SolveAsync(testCase, Plugin.Id, Iterations, good.Schedule).ConfigureAwait(false);

        RequireReturnsBest(result, "Start from the context's Best.");
    }

    private static void RequireReturnsBest(SolveResult result, string remedy)
    {
        var returnedValue = result.Replaced?.Value(result.Objective) ?? result.Value;
        ConformanceException.Require(
            returnedValue == result.Value,
            Invariant($"It returned an order of {returnedValue}, although one of {result.Value} was known. {remedy}")
        );
    }

    private Task<SolveResult> SolveAsync(ConformanceCase testCase, string solver, long iterations, Schedule? start)
    {
        var request = new SolveRequest
        {
            Solver = solver,
            Objective = testCase.Objective,
            StartFrom = start?.JobNames,
            Iterations = iterations,
            Threads = 1,
            Analyze = false,
        };
        return Plugin.Engine.SolveAsync(testCase.Shop, request, testCase.Cancellation);
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : MetaheuristicConformance&lt;MySearch&gt;;</c></example>
public abstract class MetaheuristicConformance<TPlugin>() : MetaheuristicConformance(typeof(TPlugin))
    where TPlugin : class, ISolver;
