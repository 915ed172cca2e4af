using FlowShop;

namespace OwnExperiment;

/// <summary>Palmer's heuristic. It sorts the jobs by how steeply their times rise from machine to machine.</summary>
[ExportSolver("slope", "Palmer's rule: jobs whose times grow along the line go first.")]
internal sealed class SlopeSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var shop = context.Instance;
        var order = Enumerable.Range(0, shop.JobCount).OrderByDescending(job => Slope(shop, job));
        return new Solution([.. order]);
    }

    private static double Slope(Instance shop, int job)
    {
        double slope = 0;
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            // On five machines the factors are −4, −2, 0, 2 and 4.
            double factor = (2 * machine) + 1 - shop.MachineCount;
            slope += factor * shop.Time(job, machine);
        }

        return slope;
    }
}
