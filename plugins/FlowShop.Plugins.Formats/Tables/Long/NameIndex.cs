namespace FlowShop.Plugins.Formats;

/// <summary>Numbers the jobs or the machines that one column names, from 0 and as they first appear.</summary>
/// <remarks>Names with the same <see cref="NameKey"/> are one, and keep the spelling that came first.</remarks>
/// <param name="table">The table.</param>
/// <param name="column">The column of names.</param>
/// <param name="noun">What the names stand for, for messages.</param>
internal sealed class NameIndex(Table table, int column, string noun)
{
    private readonly Dictionary<string, int> _indicesByKey = [];

    /// <summary>
    /// The names' numbers by a cell's bits, so that the key of a repeated cell is not computed again.
    /// </summary>
    private readonly Dictionary<long, int> _indicesByCell = [];

    public List<string> Names { get; } = [];

    /// <summary>The number of the name in a row. A new name gets the next.</summary>
    public int GetOrAdd(int row)
    {
        var cell = table[row, column];
        if (_indicesByCell.TryGetValue(cell.Bits, out var known))
        {
            return known;
        }

        if (cell.IsEmpty)
        {
            throw new InputException(
                InputDiagnostics.InvalidName,
                $"This row names no {noun}. Give it one, or remove the row.",
                table.Locate(row, column)
            );
        }

        var name = table.Grid.TextOf(cell);
        var key = NameKey.Of(name);
        if (_indicesByKey.TryAdd(key, Names.Count))
        {
            Names.Add(name);
        }

        var index = _indicesByKey[key];
        _indicesByCell[cell.Bits] = index;
        return index;
    }
}
