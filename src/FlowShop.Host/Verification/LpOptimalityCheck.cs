using System.Collections.Immutable;

namespace FlowShop.Hosting;

/// <summary>Tests that a result of a linear program is optimal, by strong duality.</summary>
/// <remarks>
/// <para>
/// The values must keep every row and every variable within its bounds, and the duality gap must be about zero. The gap
/// is a sum with a term for each row and each variable: its multiplier times its distance from the bound that the
/// multiplier's sign points to. A row's multiplier is its dual, and a variable's is its reduced cost.
/// </para>
/// <para>
/// Each tolerance is relative to a "magnitude": the sum of the absolute values of the terms that made a number.
/// Rounding errors grow with that, even where the terms cancel.
/// </para>
/// </remarks>
internal sealed class LpOptimalityCheck
{
    /// <summary>
    /// A hundred times a simplex code's usual tolerance, which it applies after a scaling of its own.
    /// </summary>
    private const double Tolerance = 1e-5;

    private readonly ImmutableArray<LpVariable> _variables;
    private readonly LpResult _result;

    /// <summary>Each starts as its variable's cost. Each row then takes off its dual times the coefficient.</summary>
    private readonly double[] _reducedCosts;
    private readonly double[] _reducedCostMagnitudes;
    private readonly double _largestCost;
    private double _gap;
    private double _objectiveMagnitude;

    private LpOptimalityCheck(ImmutableArray<LpVariable> variables, LpResult result)
    {
        _variables = variables;
        _result = result;
        _reducedCosts = [.. variables.Select(variable => variable.Cost)];
        _reducedCostMagnitudes = [.. _reducedCosts.Select(Math.Abs)];
        _largestCost = _reducedCostMagnitudes.DefaultIfEmpty().Max();
    }

    /// <summary>What is wrong with the result, to follow "but"; null if it is optimal.</summary>
    public static string? FindFault(ImmutableArray<LpVariable> variables, List<LpRow> rows, LpResult result)
    {
        if (!HasFiniteNumbers(result.Values, variables.Length) || !HasFiniteNumbers(result.Duals, rows.Count))
        {
            return "it lacks a finite value for each variable and a finite dual for each row";
        }

        // The rows come first, since the variables' terms need the finished reduced costs.
        var check = new LpOptimalityCheck(variables, result);
        return check.CheckRows(rows) ?? check.CheckVariables() ?? check.CheckGap();
    }

    private static bool HasFiniteNumbers(ImmutableArray<double> numbers, int count) =>
        !numbers.IsDefault && numbers.Length == count && numbers.All(double.IsFinite);

    private static bool IsNegligible(double excess, double magnitude) => excess <= Tolerance * (1 + magnitude);

    private static bool IsWithin(double value, double lower, double upper, double magnitude) =>
        IsNegligible(Math.Max(lower - value, value - upper), magnitude);

    /// <summary>What one row or variable adds to the duality gap.</summary>
    private static double GapTerm(double multiplier, double value, double lower, double upper, double magnitude)
    {
        var bound = multiplier > 0 ? lower : upper;
        if (double.IsFinite(bound))
        {
            return multiplier * (value - bound);
        }

        // With no bound on that side, only a multiplier of about zero proves anything.
        return IsNegligible(Math.Abs(multiplier), magnitude) ? 0 : double.PositiveInfinity;
    }

    /// <summary>Tests that the values keep each row, and adds the rows' terms to the gap.</summary>
    private string? CheckRows(List<LpRow> rows)
    {
        var values = _result.Values;
        for (var index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            var dual = _result.Duals[index];
            var sum = 0.0;
            var sumMagnitude = 0.0;
            for (var term = 0; term < row.Variables.Length; term++)
            {
                var variable = row.Variables[term];
                var coefficient = row.Coefficients[term];
                sum += coefficient * values[variable];
                sumMagnitude += Math.Abs(coefficient * values[variable]);
                _reducedCosts[variable] -= dual * coefficient;
                _reducedCostMagnitudes[variable] += Math.Abs(dual * coefficient);
            }

            if (!IsWithin(sum, row.Lower, row.Upper, sumMagnitude))
            {
                return $"its values break row {index}";
            }

            _gap += GapTerm(dual, sum, row.Lower, row.Upper, _largestCost);
        }

        return null;
    }

    /// <summary>Tests that each value is within its bounds, and adds the variables' terms to the gap.</summary>
    private string? CheckVariables()
    {
        for (var index = 0; index < _variables.Length; index++)
        {
            var (cost, lower, upper) = _variables[index];
            var value = _result.Values[index];
            if (!IsWithin(value, lower, upper, Math.Abs(value)))
            {
                return $"variable {index} is outside its bounds";
            }

            _gap += GapTerm(_reducedCosts[index], value, lower, upper, _reducedCostMagnitudes[index]);
            _objectiveMagnitude += Math.Abs(cost * value);
        }

        return null;
    }

    private string? CheckGap() => IsNegligible(_gap, _objectiveMagnitude) ? null : "its duals do not prove that";
}
