namespace FlowShop;

/// <summary>The host's side of a <see cref="SolverContext"/>.</summary>
internal interface ISolverHost
{
    Parts Parts { get; }

    Schedule? Best { get; }

    Schedule? Start { get; }

    bool KeepsOwnRules { get; }

    long LowerBound { get; }

    bool Report(ReadOnlySpan<int> sequence);

    void ReportLowerBound(long cost);
}
