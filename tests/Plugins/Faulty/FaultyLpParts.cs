namespace Faulty;

[ExportLpBackend("faulty-lp", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyBackend : ILpBackend
{
    public LinearProgram Create(LpBackendContext context) =>
        new FaultyProgram(context.Options.Get<string>("fault"), [.. context.Variables]);

    private sealed class FaultyProgram(string fault, LpVariable[] variables) : LinearProgram
    {
        private int _rows;

        public override void AddRow(LpRow row) => _rows++;

        public override LpResult Solve(TimeSpan? timeLimit) =>
            fault switch
            {
                "null" => null,
                "stopped" => new(LpStatus.Stopped),
                "failed" => new(LpStatus.Failed),
                "empty" => new(LpStatus.Optimal),
                "ignores-rows" => Optimal(variable => variable.Lower, dual: 0),
                "too-high" => Optimal(_ => 1e3, dual: 0),
                "huge-duals" => Optimal(_ => 1e3, dual: 1e9),
                _ => throw new InvalidOperationException("out of luck"),
            };

        private LpResult Optimal(Func<LpVariable, double> value, double dual) =>
            new(LpStatus.Optimal)
            {
                Values = [.. variables.Select(value)],
                Duals = [.. Enumerable.Repeat(dual, _rows)],
            };
    }
}

[ExportGrouping("faulty-groups", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context)
    {
        var jobs = Enumerable.Range(0, context.Instance.JobCount);
        return context.Options.Get<string>("fault") switch
        {
            "null" => null,
            "loses" => new([jobs.Skip(1)]),
            "repeats" => new([jobs, [0]]),
            "bad-candidate" => new([jobs])
            {
                Stretch = context.Evaluate(
                    new([
                        [0],
                    ])
                ),
            },
            "nan-stretch" => new([jobs]) { Stretch = double.NaN },
            "false-stretch" => new([jobs]) { Stretch = 1 },
            _ => throw new InvalidOperationException("out of luck"),
        };
    }
}

[ExportBound("faulty-bound", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "none", "How to go wrong.")]
public sealed class FaultyBound : IBound
{
    public Bound Compute(BoundContext context) =>
        context.Options.Get<string>("fault") switch
        {
            "none" => new(context.Instance.TrivialBound + 1),
            "null" => null,
            "huge" => new(long.MaxValue),
            _ => throw new InvalidOperationException("out of luck"),
        };
}
