using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Adds up rows column by column, to tell whether a later row is their sum, mean or maximum.</summary>
/// <remarks>A row is given as one value for each column, with NaN for a blank or a text.</remarks>
internal sealed class RunningTotals(int columns)
{
    // Small tables of small numbers add up by chance, so a total must account for enough rows and cells.
    private const int LeastRowsOfASum = 2;
    private const int LeastRowsOfAMean = 3;
    private const int LeastMatchingColumns = 2;
    private const int LeastMatchedCells = 6;
    private const int LeastCellsAboveAMean = 12;

    /// <summary>
    /// From this many columns on, the first need not match its total, as it may just number the rows.
    /// </summary>
    private const int LeastColumnsToExcuseFirst = 4;

    private readonly double[] _sums = new double[columns];
    private readonly double[] _largest = new double[columns];

    public int RowCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] row)
    {
        RowCount++;
        for (var column = 0; column < row.Length; column++)
        {
            var value = row[column];
            _sums[column] += double.IsNaN(value) ? 0 : value;
            _largest[column] = value > _largest[column] ? value : _largest[column];
        }
    }

    public bool IsSum(double[] row) => RowCount >= LeastRowsOfASum && Matches(row, divisor: 1, RowCount);

    public bool IsMean(double[] row)
    {
        if (RowCount < LeastRowsOfAMean || RowCount * row.Length < LeastCellsAboveAMean)
        {
            return false;
        }

        // A job may well equal the mean of those above it, if its times are whole or all the same.
        var hasFraction = row.Any(value => !double.IsNaN(value) && !double.IsInteger(value));
        var hasDifferentValues = row.Distinct().Count() > 1;
        return hasFraction && hasDifferentValues && Matches(row, divisor: RowCount, roundedTerms: 0);
    }

    /// <summary>Whether a row is another in a different unit, as totals in minutes and in hours are.</summary>
    public static bool AreProportional(double[] row, double[] other)
    {
        // A row may be shown with only one decimal place.
        const double Tolerance = 0.051;
        var pairs = row.Zip(other).Where(pair => pair is { First: > 0, Second: > 0 }).ToList();
        var factor = pairs.Sum(pair => pair.First) / pairs.Sum(pair => pair.Second);
        var isRoundedToWhole = pairs.TrueForAll(pair => double.IsInteger(pair.First));
        var tolerance = isRoundedToWhole ? 1e-9 : Tolerance;
        return pairs.Count >= LeastMatchingColumns
            && 2 * pairs.Count > row.Length
            && pairs.TrueForAll(pair => Math.Abs(pair.First - (factor * pair.Second)) <= tolerance);
    }

    /// <summary>Whether rows were added, and none has a larger value than this row in any column.</summary>
    public bool MayBeMaximum(double[] row)
    {
        for (var column = 0; column < row.Length; column++)
        {
            if (row[column] < _largest[column])
            {
                return false;
            }
        }

        return RowCount > 0;
    }

    /// <summary>
    /// Whether each value of a row is its column's sum divided by the divisor, which is 1 for a sum and the number of
    /// rows for a mean. The row may leave some columns blank.
    /// </summary>
    private bool Matches(double[] row, int divisor, int roundedTerms)
    {
        var matches = 0;
        for (var column = 0; column < row.Length; column++)
        {
            var value = row[column];
            if (RoundedSums.Agree(value, _sums[column] / divisor, roundedTerms))
            {
                // A zero under a column of zeros agrees, but is no evidence of a total.
                matches += value > 0 ? 1 : 0;
                continue;
            }

            var mayBeRowNumber = column == 0 && row.Length >= LeastColumnsToExcuseFirst;
            if (!double.IsNaN(value) && !mayBeRowNumber)
            {
                return false;
            }
        }

        var matchesHalfTheRow = 2 * matches >= row.Length;
        return matchesHalfTheRow && matches >= LeastMatchingColumns && matches * RowCount >= LeastMatchedCells;
    }
}
