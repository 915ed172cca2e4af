using System.Collections.Immutable;

namespace FlowShop.Hosting;

/// <summary>Stands between a solver and a backend's <see cref="LinearProgram"/>, and checks both of them.</summary>
/// <remarks>It keeps its own copy of the rows, against which it tests each result that is called optimal.</remarks>
internal sealed class CheckedLinearProgram(
    LinearProgram program,
    ImmutableArray<LpVariable> variables,
    PluginGuard guard,
    CancellationToken cancellation
) : LinearProgram
{
    private readonly List<LpRow> _rows = [];

    /// <summary>
    /// For each variable, the last row that had it. This finds a repeat with no set to clear for each row.
    /// </summary>
    private readonly int[] _lastRowNumberOf = new int[variables.Length];

    /// <summary>Counts the rows from 1, and also those that were refused.</summary>
    private int _rowNumber;
    private bool _isDisposed;

    public override void AddRow(LpRow row)
    {
        ArgumentNullException.ThrowIfNull(row);
        ObjectDisposedException.ThrowIf(_isDisposed, this);

        _rowNumber++;
        foreach (var variable in row.Variables)
        {
            var isInProgram = variable >= 0 && variable < variables.Length;
            if (!isInProgram || _lastRowNumberOf[variable] == _rowNumber)
            {
                var message = $"Variable {variable} is not in the program, or comes twice in the row.";
                throw new ArgumentException(message, nameof(row));
            }

            _lastRowNumberOf[variable] = _rowNumber;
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
        if (result is null || !Enum.IsDefined(result.Status))
        {
            throw guard.Reject("returned no result");
        }

        // The values of any other result cannot be checked, so the solver does not get them.
        if (result.Status != LpStatus.Optimal)
        {
            return new LpResult(result.Status);
        }

        if (LpOptimalityCheck.FindFault(variables, _rows, result) is { } fault)
        {
            throw guard.Reject($"called a result optimal, but {fault}");
        }

        return result;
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
}
