using FlowShop;

namespace OwnExperiment;

[ExportSolver("slope", "Palmer's rule: jobs whose times grow along the line go first.")]
internal sealed class SlopeSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var shop = context.Instance;
        double Slope(int job) =>
            Enumerable
                .Range(0, shop.MachineCount)
                .Sum(machine => ((2.0 * machine) + 1 - shop.MachineCount) * shop.Time(job, machine));
        return new([.. Enumerable.Range(0, shop.JobCount).OrderByDescending(Slope)]);
    }
}
