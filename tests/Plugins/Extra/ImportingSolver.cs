using System.Composition;

namespace Extra;

/// <summary>
/// Shows that the host fills a plugin's imports, and that what a plugin prints stays out of a result.
/// </summary>
[ExportSolver("importing", "Imports a part of its own assembly, and prints.")]
[method: ImportingConstructor]
public sealed class ImportingSolver(Motto motto) : ISolver
{
    public Solution Solve(SolverContext context)
    {
        Console.WriteLine("noise from a plugin");
        return new Solution(Schedule.InListedOrder(context.Instance)) { Details = { ["motto"] = motto.Text } };
    }
}
