using FlowShop.Hosting;
using static System.FormattableString;

namespace FlowShop.Testing;

/// <summary>
/// Gives a grouping the completion times of a real schedule, which are feasible in the LP. Its groups must keep to the
/// <see cref="JobGroups.Stretch"/> that it states.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class GroupingConformance(Type plugin) : PluginConformance(plugin, PluginRole.Grouping)
{
    /// <summary>Allows for rounding in the plugin's floating-point arithmetic.</summary>
    private const double RelativeTolerance = 1e-4;

    private protected override IEnumerable<Instance> ShopsForClaims => [.. TestShops.Small, Instances.Taillard(61)];

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunAsSolverAsync(testCase, new SolveRequest { Grouping = Plugin.Id }, Group);

    private static string Group(SolverContext context, ConformanceCase testCase)
    {
        var completionTimes = CompletionTimesInListedOrder(testCase.Shop);
        var grouping = context.Parts.Group(completionTimes, candidate => CostOf(candidate, context));
        if (testCase.ChecksClaims && grouping.Stretch is { } stretch)
        {
            CheckStretch(grouping, stretch, testCase.Shop, completionTimes);
        }

        return string.Join(';', grouping.Groups.Select(group => string.Join(',', group)));
    }

    private static double[] CompletionTimesInListedOrder(Instance shop)
    {
        var schedule = Schedule.InListedOrder(shop);
        var lastMachine = shop.MachineCount - 1;
        var times = new double[shop.JobCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            var hasWork = shop.JobLengths[job] > 0;
            times[job] = hasWork ? schedule.EndTick(job, lastMachine) : 0;
        }

        return times;
    }

    private static long CostOf(JobGroups grouping, SolverContext context)
    {
        int[] order = [.. grouping.Groups.SelectMany(group => group)];
        return context.Evaluate(order);
    }

    private static void CheckStretch(JobGroups grouping, double stretch, Instance shop, double[] completionTimes)
    {
        long sumOfBounds = 0;
        foreach (var group in grouping.Groups)
        {
            sumOfBounds += shop.Subset(group).TrivialBound;
            var earliest = group.Min(job => completionTimes[job]);
            ConformanceException.Require(
                sumOfBounds <= stretch * earliest * (1 + RelativeTolerance),
                Invariant($"It states a stretch of {stretch}, but the groups up to a job with the time {earliest} ")
                    + $"have trivial bounds of {sumOfBounds} in all."
            );
        }
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : GroupingConformance&lt;MyGrouping&gt;;</c></example>
public abstract class GroupingConformance<TPlugin>() : GroupingConformance(typeof(TPlugin))
    where TPlugin : class, IGrouping;
