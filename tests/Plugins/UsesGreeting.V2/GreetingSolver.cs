namespace UsesGreeting;

[ExportSolver("greeting-2", "Needs version 2 of a library.")]
public sealed class GreetingSolver : ISolver
{
    public Solution Solve(SolverContext context) =>
        new(Schedule.InListedOrder(context.Instance)) { Details = { ["said"] = Greeting.Greeter.Welcome() } };
}
