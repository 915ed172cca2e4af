using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Formats;

/// <summary>The numbers and the labels of a table's rows, before its columns have their roles.</summary>
internal sealed class RowValues
{
    private const int MostLabelColumns = 3;

    private readonly NumberReader _numbers;
    private readonly List<int> _labelColumns;

    public RowValues(Table table, NumberReader numbers)
    {
        var counts = table.CountCellsByColumn();
        Table = table;
        NumericColumns = table.Columns.FindAll(IsNumeric);
        _numbers = numbers;
        _labelColumns = [.. table.Columns.Where(MayHoldLabels).Take(MostLabelColumns)];

        bool IsNumeric(int column) => counts[column].HasNumbers && !counts[column].IsMostlyText;

        // A first column of ids is numeric, and may still end with the word "Total".
        bool MayHoldLabels(int column) => counts[column].HasTexts && (column == table.Columns[0] || !IsNumeric(column));
    }

    public Table Table { get; }

    public List<int> NumericColumns { get; }

    /// <summary>Fills in what a row has in the numeric columns, with NaN for a blank or a text.</summary>
    /// <returns>How many of those are numbers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Load(int row, double[] values)
    {
        var numberCount = 0;
        for (var index = 0; index < values.Length; index++)
        {
            var cell = Table[row, NumericColumns[index]];
            values[index] = cell.IsEmpty ? double.NaN : _numbers.Approximate(cell);
            numberCount += double.IsNaN(values[index]) ? 0 : 1;
        }

        return numberCount;
    }

    /// <summary>The texts of a row in the first few columns that have any.</summary>
    public IEnumerable<string> LabelsOf(int row) =>
        _labelColumns
            .Where(column => Table.KindAt(row, column) == CellKind.Text)
            .Select(column => Table.TextAt(row, column));

    /// <summary>Whether a row has more texts than its name, such as a customer, as a total would not.</summary>
    public bool HasDetails(int row) =>
        _labelColumns.Count > 1 && _labelColumns.TrueForAll(column => !Table[row, column].IsEmpty);

    /// <summary>Whether two rows have names of one pattern, as "SO-12" and "SO-7" or "C" and "B" are.</summary>
    public bool AreNamedAlike(int row, int otherRow)
    {
        if (_labelColumns is not [var column, ..])
        {
            return false;
        }

        var name = Table.TextAt(row, column);
        var other = Table.TextAt(otherRow, column);
        var areLetters = name.Length == 1 && other.Length == 1 && char.IsAsciiLetter(name[0]);
        var areCodes = name.Any(char.IsDigit) && WithoutDigits(name) == WithoutDigits(other);
        return areLetters || areCodes;

        static string WithoutDigits(string text) => string.Concat(text.Where(letter => !char.IsDigit(letter)));
    }

    /// <summary>A row's first text, or else its address.</summary>
    public string NameOf(int row)
    {
        var firstTextColumn = Table.Columns.FirstOrNull(column => Table.KindAt(row, column) == CellKind.Text);
        return firstTextColumn is { } column ? Table.TextAt(row, column) : Table.AddressOfRow(row);
    }
}
