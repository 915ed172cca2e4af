namespace Faulty;

/// <summary>Gives each kind of wrong answer to a linear program, which the host must catch.</summary>
[ExportLpBackend("faulty-lp", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyBackend : ILpBackend
{
    public LinearProgram Create(LpBackendContext context) =>
        new FaultyProgram(context.Options.Get<string>("fault"), [.. context.Variables]);

    private sealed class FaultyProgram(string fault, LpVariable[] variables) : LinearProgram
    {
        private int _rowCount;

        public override void AddRow(LpRow row) => _rowCount++;

        public override LpResult Solve(TimeSpan? timeLimit) =>
            fault switch
            {
                "null" => null,
                "stopped" => new(LpStatus.Stopped),
                "failed" => new(LpStatus.Failed),
                "empty" => new(LpStatus.Optimal),
                "ignores-rows" => ClaimOptimal(valueOf: variable => variable.Lower, dual: 0),
                "too-high" => ClaimOptimal(valueOf: _ => 1e3, dual: 0),
                "huge-duals" => ClaimOptimal(valueOf: _ => 1e3, dual: 1e9),
                _ => throw new InvalidOperationException("out of luck"),
            };

        private LpResult ClaimOptimal(Func<LpVariable, double> valueOf, double dual) =>
            new(LpStatus.Optimal)
            {
                Values = [.. variables.Select(valueOf)],
                Duals = [.. Enumerable.Repeat(dual, _rowCount)],
            };
    }
}
