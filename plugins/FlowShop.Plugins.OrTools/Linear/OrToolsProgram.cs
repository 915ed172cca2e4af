using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace FlowShop.Plugins.OrTools;

/// <summary>A linear program in OR-Tools' wrapper, which keeps the basis between solves.</summary>
internal sealed class OrToolsProgram : LinearProgram
{
    /// <summary>A code that cannot be interrupted runs this long at a time, and goes on from its basis unless it was cancelled.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromSeconds(0.2);

    private readonly Solver _solver;
    private readonly MPSolverParameters _parameters;
    private readonly Variable[] _variables;
    private readonly List<Constraint> _rows = [];
    private readonly LpBackendContext _context;
    private readonly bool _canInterrupt;

    public OrToolsProgram(string code, bool canInterrupt, LpBackendContext context)
    {
        _solver = Solver.CreateSolver(code) ?? throw new NotSupportedException($"This build of OR-Tools lacks {code}");
        _solver.SuppressOutput();
        _context = context;
        _canInterrupt = canInterrupt;

        // New rows leave the basis dual feasible, and presolve would throw it away.
        _parameters = new MPSolverParameters();
        _parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM,
            (int)MPSolverParameters.LpAlgorithmValues.DUAL
        );
        _parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.PRESOLVE,
            (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF
        );

        // The codes apply their tolerances after scaling, and at the usual 1e-7 CLP's answers can be far off once unscaled.
        _parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
        _parameters.SetDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, 1e-9);
        _variables = [.. context.Variables.Select(variable => _solver.MakeNumVar(variable.Lower, variable.Upper, ""))];
        SetCosts(1);

        // CLP fails on a program without rows and crashes on one without variables, so there is one of each that changes nothing.
        _solver.MakeNumVar(0, 0, "");
        _solver.MakeConstraint(double.NegativeInfinity, double.PositiveInfinity);
    }

    public override void AddRow(LpRow row)
    {
        var constraint = _solver.MakeConstraint(row.Lower, row.Upper);
        for (var term = 0; term < row.Variables.Length; term++)
        {
            constraint.SetCoefficient(_variables[row.Variables[term]], row.Coefficients[term]);
        }

        _rows.Add(constraint);
    }

    public override LpResult Solve(TimeSpan? timeLimit)
    {
        var clock = Stopwatch.StartNew();
        var status = Run(clock, timeLimit);
        if (status == LpStatus.Infeasible)
        {
            // The dual simplex method finds only that there is no optimum. Without costs, that can only mean no feasible point.
            SetCosts(0);
            status =
                Run(clock, timeLimit) is var feasibility && feasibility == LpStatus.Optimal
                    ? LpStatus.Unbounded
                    : feasibility;
            SetCosts(1);
        }

        return status != LpStatus.Optimal
            ? new LpResult(status)
            : new LpResult(status)
            {
                Values = [.. _variables.Select(variable => variable.SolutionValue())],
                Duals = [.. _rows.Select(row => row.DualValue())],
            };
    }

    protected override void Dispose(bool disposing)
    {
        _parameters.Dispose();
        _solver.Dispose();
        base.Dispose(disposing);
    }

    private void SetCosts(double factor)
    {
        var objective = _solver.Objective();
        for (var index = 0; index < _variables.Length; index++)
        {
            objective.SetCoefficient(_variables[index], factor * _context.Variables[index].Cost);
        }

        objective.SetMinimization();
    }

    /// <summary>Gives <see cref="LpStatus.Infeasible"/> for an unbounded program too.</summary>
    private LpStatus Run(Stopwatch clock, TimeSpan? timeLimit)
    {
        var (cancellation, slice) = (_context.CancellationToken, Slice);
        using var interrupt = cancellation.Register(() => _solver.InterruptSolve());
        while (!cancellation.IsCancellationRequested && !(clock.Elapsed >= timeLimit))
        {
            var limit = timeLimit - clock.Elapsed;
            limit = _canInterrupt || limit < slice ? limit : slice;

            // To the wrapper, 0 means no limit.
            _solver.SetTimeLimit(limit is { } time ? Math.Max(1, (long)Math.Ceiling(time.TotalMilliseconds)) : 0);
            var status = _solver.Solve(_parameters);

            // On a huge program, starting up could take a whole slice every time.
            slice *=
                status is Solver.ResultStatus.FEASIBLE or Solver.ResultStatus.NOT_SOLVED && _solver.Iterations() < 10
                    ? 2
                    : 1;
            switch (status)
            {
                case Solver.ResultStatus.OPTIMAL:
                    return LpStatus.Optimal;
                case Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.UNBOUNDED:
                    return LpStatus.Infeasible;
                case Solver.ResultStatus.FEASIBLE or Solver.ResultStatus.NOT_SOLVED when limit is not null:
                    continue;
                case var _ when !cancellation.IsCancellationRequested && !(clock.Elapsed >= timeLimit):
                    return LpStatus.Failed;
            }
        }

        return LpStatus.Stopped;
    }
}
