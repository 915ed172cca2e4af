namespace UsesGreeting;

/// <summary>One of two plugins that bring conflicting versions of the same library.</summary>
[ExportSolver("greeting-2", "Needs version 2 of a library.")]
public sealed class GreetingSolver : ISolver
{
    public Solution Solve(SolverContext context) =>
        new(Schedule.InListedOrder(context.Instance)) { Details = { ["said"] = Greeting.Greeter.Welcome() } };
}
