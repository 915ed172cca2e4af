using System.Collections.Immutable;

namespace FlowShop.Hosting;

/// <summary>Keeps its own copy of a linear program, and holds a backend's "optimal" to feasibility and strong duality.</summary>
internal sealed class CheckedLinearProgram(
    LinearProgram program,
    ImmutableArray<LpVariable> variables,
    PluginGuard guard,
    CancellationToken cancellation
) : LinearProgram
{
    // A hundred times the usual tolerance of a simplex code, which applies it after a scaling of its own.
    private const double Tolerance = 1e-5;

    private readonly List<LpRow> _rows = [];
    private readonly int[] _lastRowOf = new int[variables.Length];
    private int _offered;
    private bool _isDisposed;

    public override void AddRow(LpRow row)
    {
        ArgumentNullException.ThrowIfNull(row);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _offered++;
        foreach (var variable in row.Variables)
        {
            _lastRowOf[variable] =
                (uint)variable < variables.Length && _lastRowOf[variable] != _offered
                    ? _offered
                    : throw new ArgumentException(
                        $"Variable {variable} is not in the program, or comes twice in the row.",
                        nameof(row)
                    );
        }

        guard.Invoke(() => program.AddRow(row), cancellation);
        _rows.Add(row);
    }

    public override LpResult Solve(TimeSpan? timeLimit)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (timeLimit <= TimeSpan.Zero || cancellation.IsCancellationRequested)
        {
            return new LpResult(LpStatus.Stopped);
        }

        var result = guard.Invoke(() => program.Solve(timeLimit), cancellation);
        return result is null || !Enum.IsDefined(result.Status) ? throw guard.Reject("returned no result")
            : result.Status != LpStatus.Optimal ? new LpResult(result.Status)
            : FindFault(result) is { } fault ? throw guard.Reject($"called a result optimal, but {fault}")
            : result;
    }

    protected override void Dispose(bool disposing)
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            guard.Invoke(program.Dispose, cancellation);
        }

        base.Dispose(disposing);
    }

    private static bool IsWithin(double value, double lower, double upper, double size) =>
        Math.Max(lower - value, value - upper) <= Tolerance * (1 + size);

    /// <summary>What a multiplier adds to the duality gap: itself times the slack to the bound on its side. With no such bound it must be about zero.</summary>
    private static double GapOf(double multiplier, double value, double lower, double upper, double size) =>
        (multiplier > 0 ? lower : upper) is var bound && double.IsFinite(bound) ? multiplier * (value - bound)
        : Math.Abs(multiplier) <= Tolerance * (1 + size) ? 0
        : double.PositiveInfinity;

    private string? FindFault(LpResult result)
    {
        var (values, duals) = (result.Values, result.Duals);
        if (
            values.IsDefault
            || duals.IsDefault
            || values.Length != variables.Length
            || duals.Length != _rows.Count
            || !values.All(double.IsFinite)
            || !duals.All(double.IsFinite)
        )
        {
            return "it lacks a finite value for each variable and a finite dual for each row";
        }

        var reducedCosts = variables.Select(variable => variable.Cost).ToArray();
        var sizes = reducedCosts.Select(Math.Abs).ToArray();
        var largestCost = sizes.DefaultIfEmpty().Max();
        double gap = 0,
            objectiveSize = 0;
        for (var index = 0; index < _rows.Count; index++)
        {
            var row = _rows[index];
            double sum = 0,
                size = 0;
            for (var term = 0; term < row.Variables.Length; term++)
            {
                var (variable, coefficient) = (row.Variables[term], row.Coefficients[term]);
                sum += coefficient * values[variable];
                size += Math.Abs(coefficient * values[variable]);
                reducedCosts[variable] -= duals[index] * coefficient;
                sizes[variable] += Math.Abs(duals[index] * coefficient);
            }

            if (!IsWithin(sum, row.Lower, row.Upper, size))
            {
                return $"its values break row {index}";
            }

            gap += GapOf(duals[index], sum, row.Lower, row.Upper, largestCost);
        }

        for (var index = 0; index < values.Length; index++)
        {
            var (cost, lower, upper) = variables[index];
            if (!IsWithin(values[index], lower, upper, Math.Abs(values[index])))
            {
                return $"variable {index} is outside its bounds";
            }

            gap += GapOf(reducedCosts[index], values[index], lower, upper, sizes[index]);
            objectiveSize += Math.Abs(cost * values[index]);
        }

        return gap <= Tolerance * (1 + objectiveSize) ? null : "its duals do not prove that";
    }
}
