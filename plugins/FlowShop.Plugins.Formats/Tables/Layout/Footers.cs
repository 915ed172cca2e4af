using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds the rows of a table that are no jobs: totals, known by their values or their label, and notes.</summary>
internal static class Footers
{
    /// <summary>Two totals agree if they differ by no more than showing two decimals can cause.</summary>
    public static bool Agree(double first, double second, int terms) =>
        Math.Abs(first - second)
        <= (double.IsInteger(first) && double.IsInteger(second) ? 0 : 0.005 * (Math.Min(terms, 10) + 1))
            + (1e-12 * Math.Abs(first));

    public static Table Drop(Table table, Reading reading)
    {
        var census = table.Census();
        var numeric = table.Columns.FindAll(column =>
            census[column].Numbers > 0 && census[column].Numbers >= census[column].Texts
        );
        var labels = table
            .Columns.Where(column =>
                census[column].Texts > 0 && (column == table.Columns[0] || !numeric.Contains(column))
            )
            .Take(3)
            .ToList();
        var (kept, totals, notes) = (new List<int>(), new List<int>(), new List<int>());
        Sums all = new(numeric.Count),
            group = new(numeric.Count);
        var (values, mayDrop) = (new double[numeric.Count], reading.Context.Options.Get<bool>("totals"));
        for (var index = 0; index < table.Rows.Count; index++)
        {
            var row = table.Rows[index];
            var filled = Fill(table, reading.Numbers, row, numeric, values);
            var isNearEnd = index >= table.Rows.Count - 6;
            if (
                mayDrop
                && table.Rows.Count > 1
                && (
                    all.AreTotalledBy(values, isNearEnd)
                    || group.AreTotalledBy(values, false)
                    || (
                        (isNearEnd || table.Rows.Count < 1000)
                        && HasLabelOfTotal(table, row, labels, () => all.AreAtMost(values))
                    )
                )
            )
            {
                totals.Add(row);
                group = new(numeric.Count);
            }
            else if (
                IsNote(table, row, numeric, filled)
                || (
                    isNearEnd
                    && 2 * filled < numeric.Count
                    && (
                        totals.Count + notes.Count > 0
                            ? kept.Count > 0 && kept[^1] != table.Rows[index - 1]
                            : !table.IsTurned
                                && table.Grid.FollowsGap(row)
                                && kept.Count > 1
                                && !table.Grid.FollowsGap(kept[^1])
                    )
                )
            )
            {
                notes.Add(row);
            }
            else
            {
                kept.Add(row);
                all.Add(values);
                group.Add(values);
            }
        }

        string Name(List<int> rows) =>
            Requests.List(
                rows.Select(row =>
                    table
                        .Columns.Select(column => table[row, column])
                        .FirstOrDefault(cell => table.Grid.KindOf(cell) == Kind.Text)
                        is { IsEmpty: false } label
                        ? table.Grid.TextOf(label)
                    : table.IsTurned ? Grid.Letters(row)
                    : $"{table.Grid.NumberOf(row)}"
                )
            );
        if (totals.Count > 0)
        {
            reading.LeaveOut(
                table,
                $"A {table.RowNoun} of totals is not a job, and is not used: {Name(totals)}. If it is one, add --set table.totals=false."
            );
        }

        if (notes.Count > 0)
        {
            reading.LeaveOut(
                table,
                $"A {table.RowNoun} with few times or none was taken for a note, and is not used: {Name(notes)}. If it is a job, fill in its times, with 0 for no work."
            );
        }

        return table with
        {
            Rows = kept,
        };
    }

    /// <summary>Nothing but text, and that not under the machines.</summary>
    private static bool IsNote(Table table, int row, List<int> numeric, int filled) =>
        filled == 0
        && numeric.Skip(1).All(column => table[row, column].IsEmpty)
        && (numeric.Count > 1 || numeric.TrueForAll(column => table[row, column].IsEmpty));

    /// <summary>Max is a name too.</summary>
    private static bool HasLabelOfTotal(Table table, int row, List<int> labels, Func<bool> isLargest) =>
        labels.Exists(column =>
            table.Grid.KindOf(table[row, column]) == Kind.Text
            && table.TextAt(row, column) is var label
            && Vocabulary.Of(label) == Meaning.Total
            && (!label.Equals("max", StringComparison.OrdinalIgnoreCase) || isLargest())
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Fill(Table table, Numbers numbers, int row, List<int> numeric, double[] values)
    {
        var filled = 0;
        for (var index = 0; index < values.Length; index++)
        {
            var cell = table[row, numeric[index]];
            values[index] = cell.IsEmpty ? double.NaN : numbers.Roughly(cell);
            filled += double.IsNaN(values[index]) ? 0 : 1;
        }

        return filled;
    }

    private sealed class Sums(int columns)
    {
        private readonly double[] _sums = new double[columns];
        private readonly double[] _largest = new double[columns];
        private int _rows;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(double[] values)
        {
            _rows++;
            for (var index = 0; index < values.Length; index++)
            {
                _sums[index] += double.IsNaN(values[index]) ? 0 : values[index];
                _largest[index] = values[index] > _largest[index] ? values[index] : _largest[index];
            }
        }

        public bool AreAtMost(double[] values) =>
            _rows > 0 && !values.Where((value, index) => value < _largest[index]).Any();

        /// <summary>Small tables of small numbers add up by chance, so it takes six cells or more. The first cell may be the row's own number.</summary>
        public bool AreTotalledBy(double[] values, bool mayBeMeans) =>
            _rows >= 2
            && (
                Match(values, 1)
                || (
                    mayBeMeans
                    && _rows >= 3
                    && values.Any(value => !double.IsNaN(value) && !double.IsInteger(value))
                    && IsUneven(values)
                    && Match(values, _rows)
                )
            );

        private bool IsUneven(double[] values) => values.Distinct().Count() > 1 && _rows * values.Length >= 12;

        private bool Match(double[] values, int divisor)
        {
            var matches = 0;
            for (var index = 0; index < values.Length; index++)
            {
                if (Agree(values[index], _sums[index] / divisor, divisor == 1 ? _rows : 0))
                {
                    matches += values[index] > 0 ? 1 : 0;
                }
                else if (!double.IsNaN(values[index]) && !(index == 0 && values.Length > 3))
                {
                    return false;
                }
            }

            return matches >= 2 && matches * _rows >= 6 && 2 * matches >= values.Length;
        }
    }
}
