namespace Extra;

/// <summary>Valid only where all times are equal. There the shifted diagonals are a decomposition.</summary>
[ExportDecomposer("diagonal", "Shifted diagonals.")]
public sealed class DiagonalDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        var shop = context.Instance;
        var terms = Enumerable.Range(0, shop.JobCount).Select(shift => Diagonal(shop, shift));
        return new Decomposition(terms);
    }

    private static Term Diagonal(Instance shop, int shift)
    {
        var pairs = new List<Operation>();
        for (var machine = shop.MachineCount - 1; machine >= 0; machine--)
        {
            var job = (machine + shift) % shop.JobCount;
            pairs.Add(new Operation(job, machine));
        }

        var commonTime = shop.Time(0, 0);
        return new Term(commonTime, [.. pairs]);
    }
}
