using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>
/// Runs an analyzer on each shop and on a schedule of it. Each finding must have a descriptor that the analyzer
/// declared, and may name only jobs and machines that the shop has.
/// </summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class AnalyzerConformance(Type plugin) : PluginConformance(plugin, PluginRole.Analyzer)
{
    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunOnOwnThreadAsync(testCase, Analyze);

    private string Analyze(ConformanceCase testCase)
    {
        var schedule = Schedule.InListedOrder(testCase.Shop);
        var request = new SolveRequest { Objective = testCase.Objective };
        var findings = Plugin.Engine.Evaluate(schedule, request, testCase.Cancellation).Diagnostics;

        foreach (var finding in findings)
        {
            ConformanceException.Require(finding.Descriptor != HostDiagnostics.AnalyzerFailed, finding.Message);
            if (testCase.ChecksClaims)
            {
                CheckLocation(finding, testCase.Shop);
            }
        }

        return string.Join('\n', findings);
    }

    private static void CheckLocation(Diagnostic finding, Instance shop)
    {
        var job = finding.Location?.Job;
        var machine = finding.Location?.Machine;
        var isJobValid = job is null || shop.IndexOfJob(job) >= 0;
        var isMachineValid = machine is null || shop.MachineNames.Contains(machine);

        ConformanceException.Require(
            isJobValid && isMachineValid,
            $"It reports {finding.Id} at '{finding.Location}', which the shop lacks. Take places from Instance.Locate."
        );
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : AnalyzerConformance&lt;MyAnalyzer&gt;;</c></example>
public abstract class AnalyzerConformance<TPlugin>() : AnalyzerConformance(typeof(TPlugin))
    where TPlugin : class, IAnalyzer;
