using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace FlowShop.Plugins.OrTools;

/// <summary>A linear program in OR-Tools. Each solve goes on from the basis that the last one left.</summary>
internal sealed class OrToolsProgram : LinearProgram
{
    /// <summary>
    /// The solvers apply their tolerances after scaling. At the usual 1e-7, CLP's answers can be far off once they are
    /// scaled back.
    /// </summary>
    private const double Tolerance = 1e-9;

    /// <summary>A slice of time with fewer simplex iterations than this went mostly on starting up.</summary>
    private const int LeastIterationsInSlice = 10;

    /// <summary>To OR-Tools, a time limit of 0 means none.</summary>
    private const long NoTimeLimit = 0;

    /// <summary>
    /// A solver that cannot be interrupted runs in slices of time, and can be cancelled between them.
    /// </summary>
    private static readonly TimeSpan FirstSlice = TimeSpan.FromSeconds(0.2);

    private readonly Solver _solver;
    private readonly MPSolverParameters _parameters;
    private readonly Variable[] _variables;
    private readonly List<Constraint> _rows = [];
    private readonly LpBackendContext _context;
    private readonly bool _canInterrupt;

    /// <param name="solverName">What OR-Tools calls the solver.</param>
    /// <param name="canInterrupt">Whether that solver stops when it is asked to.</param>
    /// <param name="context">Gives the variables.</param>
    public OrToolsProgram(string solverName, bool canInterrupt, LpBackendContext context)
    {
        _solver = Solver.CreateSolver(solverName)
            ?? throw new NotSupportedException($"This build of OR-Tools lacks {solverName}");
        _solver.SuppressOutput();
        _context = context;
        _canInterrupt = canInterrupt;
        _parameters = CreateParameters();

        _variables = [.. context.Variables.Select(variable => _solver.MakeNumVar(variable.Lower, variable.Upper, ""))];
        SetCosts(factor: 1);

        // CLP fails on a program without rows, and crashes on one without variables. These two change nothing else.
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
        var status = RunSimplex(clock, timeLimit);
        if (status == LpStatus.Infeasible)
        {
            status = TellInfeasibleFromUnbounded(clock, timeLimit);
        }

        if (status != LpStatus.Optimal)
        {
            return new LpResult(status);
        }

        return new LpResult(status)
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

    private static MPSolverParameters CreateParameters()
    {
        // New rows leave the basis dual feasible, so the dual simplex method can go on from it.
        var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM,
            (int)MPSolverParameters.LpAlgorithmValues.DUAL
        );

        // Presolve would throw that basis away.
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.PRESOLVE,
            (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF
        );

        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, Tolerance);
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, Tolerance);
        return parameters;
    }

    private static long ToMilliseconds(TimeSpan? limit)
    {
        if (limit is not { } time)
        {
            return NoTimeLimit;
        }

        return Math.Max(1, (long)Math.Ceiling(time.TotalMilliseconds));
    }

    /// <summary>Sets the objective to the variables' costs times a factor.</summary>
    private void SetCosts(double factor)
    {
        var objective = _solver.Objective();
        for (var index = 0; index < _variables.Length; index++)
        {
            objective.SetCoefficient(_variables[index], factor * _context.Variables[index].Cost);
        }

        objective.SetMinimization();
    }

    /// <summary>
    /// The dual simplex method finds only that there is no optimum. Without costs, a program has one exactly if it is
    /// feasible.
    /// </summary>
    private LpStatus TellInfeasibleFromUnbounded(Stopwatch clock, TimeSpan? timeLimit)
    {
        SetCosts(factor: 0);
        var statusWithoutCosts = RunSimplex(clock, timeLimit);
        SetCosts(factor: 1);

        return statusWithoutCosts == LpStatus.Optimal ? LpStatus.Unbounded : statusWithoutCosts;
    }

    /// <summary>Solves the program. It returns <see cref="LpStatus.Infeasible"/> for an unbounded one too.</summary>
    private LpStatus RunSimplex(Stopwatch clock, TimeSpan? timeLimit)
    {
        var cancellation = _context.CancellationToken;
        bool MustStop() => cancellation.IsCancellationRequested || clock.Elapsed >= timeLimit;

        using var interrupt = cancellation.Register(() => _solver.InterruptSolve());
        var slice = FirstSlice;
        while (!MustStop())
        {
            var timeLeft = timeLimit - clock.Elapsed;
            var needsNoSlice = _canInterrupt || timeLeft < slice;
            var limit = needsNoSlice ? timeLeft : slice;
            _solver.SetTimeLimit(ToMilliseconds(limit));

            var status = _solver.Solve(_parameters);
            if (status == Solver.ResultStatus.OPTIMAL)
            {
                return LpStatus.Optimal;
            }

            if (status is Solver.ResultStatus.INFEASIBLE or Solver.ResultStatus.UNBOUNDED)
            {
                return LpStatus.Infeasible;
            }

            var isUnfinished = status is Solver.ResultStatus.FEASIBLE or Solver.ResultStatus.NOT_SOLVED;
            var ranOutOfTime = isUnfinished && limit is not null;
            if (!ranOutOfTime)
            {
                return MustStop() ? LpStatus.Stopped : LpStatus.Failed;
            }

            // On a huge program, starting up could take the whole of every slice.
            if (_solver.Iterations() < LeastIterationsInSlice)
            {
                slice *= 2;
            }
        }

        return LpStatus.Stopped;
    }
}
