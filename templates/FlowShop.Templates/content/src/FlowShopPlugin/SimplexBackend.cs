using FlowShop;
using Google.OrTools.LinearSolver;

namespace FlowShopPlugin;

[ExportLpBackend("plugin-id", "An adapter to an LP library; this one is GLOP's primal simplex method.")]
public sealed class SimplexBackend : ILpBackend
{
    public LinearProgram Create(LpBackendContext context) => new Adapter(context);

    private sealed class Adapter : LinearProgram
    {
        private readonly Solver _solver = Solver.CreateSolver("GLOP");
        private readonly List<Variable> _variables = [];
        private readonly List<Constraint> _rows = [];
        private readonly CancellationToken _cancellation;

        public Adapter(LpBackendContext context)
        {
            _cancellation = context.CancellationToken;

            // Presolve cannot tell an infeasible program from an unbounded one.
            _solver.SetSolverSpecificParametersAsString("use_preprocessing: false");
            foreach (var (cost, lower, upper) in context.Variables)
            {
                _variables.Add(_solver.MakeNumVar(lower, upper, ""));
                _solver.Objective().SetCoefficient(_variables[^1], cost);
            }
        }

        public override void AddRow(LpRow row)
        {
            _rows.Add(_solver.MakeConstraint(row.Lower, row.Upper));
            foreach (var (variable, coefficient) in row.Variables.Zip(row.Coefficients))
            {
                _rows[^1].SetCoefficient(_variables[variable], coefficient);
            }
        }

        public override LpResult Solve(TimeSpan? timeLimit)
        {
            using var interrupt = _cancellation.Register(() => _solver.InterruptSolve());
            _solver.SetTimeLimit((long)Math.Ceiling(timeLimit?.TotalMilliseconds ?? 0));
            return _solver.Solve() switch
            {
                Solver.ResultStatus.OPTIMAL => new(LpStatus.Optimal)
                {
                    Values = [.. _variables.Select(variable => variable.SolutionValue())],
                    Duals = [.. _rows.Select(row => row.DualValue())],
                },
                Solver.ResultStatus.INFEASIBLE => new(LpStatus.Infeasible),
                Solver.ResultStatus.UNBOUNDED => new(LpStatus.Unbounded),
                Solver.ResultStatus.FEASIBLE or Solver.ResultStatus.NOT_SOLVED => new(LpStatus.Stopped),
                _ => new(LpStatus.Failed),
            };
        }

        protected override void Dispose(bool disposing)
        {
            _solver.Dispose();
            base.Dispose(disposing);
        }
    }
}
