namespace FlowShop.Tests;

/// <summary>The orders that one move can reach, listed by brute force, to check the kernels against.</summary>
internal static class Neighbourhoods
{
    /// <summary>An order with a block of other jobs at each position, from the first position to the last.</summary>
    public static IEnumerable<int[]> Insertions(int[] order, params int[] block)
    {
        for (var position = 0; position <= order.Length; position++)
        {
            yield return [.. order[..position], .. block, .. order[position..]];
        }
    }

    /// <summary>An order with one of its own blocks at each position, the block's present one too.</summary>
    public static IEnumerable<int[]> BlockMoves(int[] order, int start, int length)
    {
        var end = start + length;
        int[] rest = [.. order[..start], .. order[end..]];
        return Insertions(rest, order[start..end]);
    }

    /// <summary>An order with the job at one position swapped with each job, itself too.</summary>
    public static IEnumerable<int[]> Swaps(int[] order, int position)
    {
        for (var partner = 0; partner < order.Length; partner++)
        {
            int[] swapped = [.. order];
            swapped[position] = order[partner];
            swapped[partner] = order[position];
            yield return swapped;
        }
    }

    /// <summary>An order with each of its jobs at each position.</summary>
    public static IEnumerable<int[]> JobMoves(int[] order) =>
        Enumerable.Range(0, order.Length).SelectMany(start => BlockMoves(order, start, length: 1));
}
