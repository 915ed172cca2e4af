using FlowShop;
using Google.OrTools.LinearSolver;

namespace FlowShopPlugin;

/// <summary>
/// An LP backend solves linear programs for the solver 'lp-rounding'. That solver adds rows to a program and solves
/// it again, many times over. This backend hands the work to GLOP, which is part of Google's OR-Tools.
/// </summary>
[ExportLpBackend("plugin-id", "An adapter to an LP library; this one is GLOP's primal simplex method.")]
public sealed class SimplexBackend : ILpBackend
{
    public LinearProgram Create(LpBackendContext context) => new GlopProgram(context);

    private sealed class GlopProgram : LinearProgram
    {
        /// <summary>The time limit that OR-Tools reads as none.</summary>
        private const long NoTimeLimit = 0;

        private readonly Solver _solver = Solver.CreateSolver("GLOP");
        private readonly List<Variable> _variables = [];
        private readonly List<Constraint> _constraints = [];
        private readonly CancellationToken _cancellation;

        public GlopProgram(LpBackendContext context)
        {
            _cancellation = context.CancellationToken;

            // With preprocessing, GLOP cannot tell an infeasible program from an unbounded one.
            _solver.SetSolverSpecificParametersAsString("use_preprocessing: false");

            foreach (var (cost, lower, upper) in context.Variables)
            {
                var variable = _solver.MakeNumVar(lower, upper, name: "");
                _solver.Objective().SetCoefficient(variable, cost);
                _variables.Add(variable);
            }
        }

        public override void AddRow(LpRow row)
        {
            var constraint = _solver.MakeConstraint(row.Lower, row.Upper);
            foreach (var (index, coefficient) in row.Variables.Zip(row.Coefficients))
            {
                constraint.SetCoefficient(_variables[index], coefficient);
            }

            _constraints.Add(constraint);
        }

        public override LpResult Solve(TimeSpan? timeLimit)
        {
            using var interruptOnCancel = _cancellation.Register(() => _solver.InterruptSolve());

            var milliseconds = timeLimit?.TotalMilliseconds ?? NoTimeLimit;
            _solver.SetTimeLimit((long)Math.Ceiling(milliseconds));

            var status = ToLpStatus(_solver.Solve());
            if (status != LpStatus.Optimal)
            {
                return new LpResult(status);
            }

            return new LpResult(status)
            {
                Values = [.. _variables.Select(variable => variable.SolutionValue())],
                Duals = [.. _constraints.Select(constraint => constraint.DualValue())],
            };
        }

        protected override void Dispose(bool disposing)
        {
            _solver.Dispose();
            base.Dispose(disposing);
        }

        private static LpStatus ToLpStatus(Solver.ResultStatus status) =>
            status switch
            {
                Solver.ResultStatus.OPTIMAL => LpStatus.Optimal,
                Solver.ResultStatus.INFEASIBLE => LpStatus.Infeasible,
                Solver.ResultStatus.UNBOUNDED => LpStatus.Unbounded,
                Solver.ResultStatus.FEASIBLE or Solver.ResultStatus.NOT_SOLVED => LpStatus.Stopped,
                _ => LpStatus.Failed,
            };
    }
}
