using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>Runs an analyzer on each shop and on a schedule of it, and holds its findings to its descriptors and to the shop's names.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class AnalyzerConformance(Type plugin) : PluginConformance(plugin, PluginRole.Analyzer)
{
    private protected override Task<string> ExerciseAsync(Trial trial) => DirectlyAsync(trial, () =>
        {
            var shop = trial.Shop;
            var found = Engine
                .Evaluate(
                    Schedule.InListedOrder(shop),
                    new SolveRequest { Objective = trial.Objective },
                    trial.Cancellation
                )
                .Diagnostics;
            foreach (var finding in found)
            {
                ConformanceException.Require(
                    finding.Descriptor != HostDiagnostics.AnalyzerFailed,
                    $"{finding.Message}"
                );
                var isInShop =
                    (finding.Location?.Job is not { } job || shop.IndexOfJob(job) >= 0)
                    && (finding.Location?.Machine is not { } machine || shop.MachineNames.Contains(machine));
                ConformanceException.Require(
                    !trial.ChecksClaims || isInShop,
                    $"It reports {finding.Id} at '{finding.Location}', which the shop lacks. Take places from Instance.Locate."
                );
            }

            return string.Join('\n', found);
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : AnalyzerConformance&lt;MyAnalyzer&gt;;</c></summary>
public abstract class AnalyzerConformance<TPlugin>() : AnalyzerConformance(typeof(TPlugin))
    where TPlugin : class, IAnalyzer;
