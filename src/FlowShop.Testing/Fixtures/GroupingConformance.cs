namespace FlowShop.Testing;

/// <summary>Gives a grouping the completion times of a real schedule, which are feasible in the LP, and holds it to the stretch that it states.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class GroupingConformance(Type plugin) : PluginConformance(plugin, PluginRole.Grouping)
{
    private protected override IEnumerable<Instance> ClaimShops => [.. TestShops.Small, Instances.Taillard(61)];

    private protected override Task<string> ExerciseAsync(Trial trial) =>
        ProbeAsync(trial, new() { Grouping = Id }, context =>
        {
            var (shop, listed) = (trial.Shop, Schedule.InListedOrder(trial.Shop));
            double[] times =
            [
                .. listed.Sequence.Select(job =>
                    shop.JobLengths[job] == 0 ? 0.0 : listed.EndTick(job, shop.MachineCount - 1)
                ),
            ];
            var grouping = context.Parts.Group(times, groups =>
                context.Evaluate([.. groups.Groups.SelectMany(group => group)])
            );
            long horizon = 0;
            foreach (var group in trial.ChecksClaims && grouping.Stretch is not null ? grouping.Groups : [])
            {
                horizon += shop.Subset(group).TrivialBound;
                var earliest = group.Min(job => times[job]);
                ConformanceException.Require(
                    horizon <= grouping.Stretch * earliest * (1 + 1e-4),
                    $"It states a stretch of {grouping.Stretch}, but the groups up to a job with the time {earliest} have trivial bounds of {horizon} in all."
                );
            }

            return string.Join(';', grouping.Groups.Select(group => string.Join(',', group)));
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : GroupingConformance&lt;MyGrouping&gt;;</c></summary>
public abstract class GroupingConformance<TPlugin>() : GroupingConformance(typeof(TPlugin))
    where TPlugin : class, IGrouping;
