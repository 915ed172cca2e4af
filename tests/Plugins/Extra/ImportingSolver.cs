using System.Composition;

namespace Extra;

[Export]
public sealed class Motto
{
    public string Text { get; } = "composed by MEF";
}

[ExportSolver("importing", "Imports a part of its own assembly, and prints.")]
[method: ImportingConstructor]
public sealed class ImportingSolver(Motto motto) : ISolver
{
    public Solution Solve(SolverContext context)
    {
        Console.WriteLine("noise from a plugin");
        return new(Schedule.InListedOrder(context.Instance)) { Details = { ["motto"] = motto.Text } };
    }
}
