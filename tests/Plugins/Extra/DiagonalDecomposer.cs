namespace Extra;

/// <summary>Valid only where all times are equal, where the shifted diagonals are a decomposition.</summary>
[ExportDecomposer("diagonal", "Shifted diagonals.")]
public sealed class DiagonalDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        var (jobs, machines) = (context.Instance.JobCount, context.Instance.MachineCount);
        return new(
            Enumerable
                .Range(0, jobs)
                .Select(shift => new Term(
                    context.Instance.Time(0, 0),
                    [
                        .. Enumerable
                            .Range(0, machines)
                            .Reverse()
                            .Select(machine => new Operation((machine + shift) % jobs, machine)),
                    ]
                ))
        );
    }
}
