namespace FlowShop.Plugins.Approximation;

/// <summary>The constraint (7) for one machine and one set of jobs, with its violation at some point.</summary>
/// <remarks>
/// In the variables of the <see cref="Relaxation"/> it reads <c>Σ time × C ≥ RightHandSide</c>. Every sum here is over
/// the set, and every time and tail is that of the machine.
/// </remarks>
/// <param name="Machine">The machine.</param>
/// <param name="Jobs">The set, in the LP's numbers.</param>
/// <param name="Load"><c>Σ time</c>.</param>
/// <param name="PaperRightHandSide"><c>½ (Σ time)² + ½ Σ time²</c>, as in the paper's constraint on <c>z</c>.</param>
/// <param name="RightHandSide">The paper's right-hand side plus <c>Σ time × tail</c>.</param>
/// <param name="Violation">The right-hand side less the point's left-hand side. It is negative for slack.</param>
/// <param name="Hash">The same for the same machine and set, and otherwise almost certainly different.</param>
internal readonly record struct Cut(
    int Machine,
    ReadOnlyMemory<int> Jobs,
    long Load,
    double PaperRightHandSide,
    double RightHandSide,
    double Violation,
    ulong Hash
)
{
    public bool IsViolated => Violation > 0;

    public double RelativeViolation => Violation / RightHandSide;
}
