namespace FlowShop.Experiments;

/// <summary>A line on a worker's standard input, which asks for one run.</summary>
/// <param name="Variant">The variant's name.</param>
/// <param name="Request">The whole request.</param>
/// <param name="Shop">The shop; null if it is the same as in the last message.</param>
internal sealed record RunMessage(string Variant, SolveRequest Request, InstanceMessage? Shop = null)
{
    /// <summary>The program to run in the place of a solver, if any.</summary>
    public ProgramCall? Program { get; init; }
}
