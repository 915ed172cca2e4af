namespace FlowShop.Experiments;

/// <summary>One instance in <c>summary.json</c>. Each array has an element for each variant.</summary>
/// <param name="Name">The instance's name.</param>
/// <param name="Jobs">Its number of jobs.</param>
/// <param name="Machines">Its number of machines.</param>
/// <param name="Reference">The value that deviations are measured from.</param>
/// <param name="Deviations">Each variant's mean deviation, in percent.</param>
/// <param name="Differences">Each variant's deviation less the baseline's.</param>
/// <param name="FailedRuns">Each variant's number of failed runs.</param>
internal sealed record InstanceRow(
    string Name,
    int Jobs,
    int Machines,
    decimal Reference,
    double[] Deviations,
    double[] Differences,
    int[] FailedRuns
);
