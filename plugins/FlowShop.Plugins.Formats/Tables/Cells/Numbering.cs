namespace FlowShop.Plugins.Formats;

/// <summary>Recognises cells that only number their rows or columns, such as 1, 2, 3.</summary>
internal static class Numbering
{
    /// <summary>Whether there are cells, and they are whole numbers that go up by one.</summary>
    public static bool CountsUp(IEnumerable<Cell> cells) => CountsUp(cells, largestFirst: long.MaxValue);

    public static bool CountsUpFromZeroOrOne(IEnumerable<Cell> cells) => CountsUp(cells, largestFirst: 1);

    /// <summary>Whether the cells would count up from 0 or 1 if they were sorted.</summary>
    public static bool IsShuffledCount(IEnumerable<Cell> cells) =>
        CountsUpFromZeroOrOne(cells.OrderBy(cell => cell.Bits));

    private static bool CountsUp(IEnumerable<Cell> cells, long largestFirst)
    {
        long? previous = null;
        foreach (var cell in cells)
        {
            var isNext = previous is null ? cell.Digits <= largestFirst : cell.Digits == previous + 1;
            if (!cell.IsWholeNumber || !isNext)
            {
                return false;
            }

            previous = cell.Digits;
        }

        return previous is not null;
    }
}
