namespace FlowShop;

/// <summary>Everything that a solver gets. All but <see cref="Random"/> is thread-safe.</summary>
public sealed class SolverContext : PluginContext
{
    private readonly ISolverHost _host;

    internal SolverContext(
        PluginCall call,
        ISolverHost host,
        Instance instance,
        Objective objective,
        Budget budget,
        Random random
    )
        : base(call)
    {
        _host = host;
        Instance = instance;
        Objective = objective;
        Budget = budget;
        Random = random;
    }

    /// <summary>The shop.</summary>
    public Instance Instance { get; }

    /// <summary>
    /// One of the objectives that the solver declared, or <see cref="Goal.OpenObjective"/> if it takes any.
    /// </summary>
    public Objective Objective { get; }

    /// <summary>How long a search may go on, and on how many threads.</summary>
    public Budget Budget { get; }

    /// <summary>Seeded from the request. Take all randomness from here, so that a solve can be repeated.</summary>
    public Random Random { get; }

    /// <summary>The other plugins that this request chose.</summary>
    public Parts Parts => _host.Parts;

    /// <summary>
    /// The best schedule so far: one that was reported, one from a solver that this one called, or its caller's.
    /// </summary>
    public Schedule? Best => _host.Best;

    /// <summary>
    /// The order that the user or the calling solver would have it start from; null if there is none.
    /// </summary>
    /// <remarks>
    /// It is also the first <see cref="Best"/>, unless the solver <see cref="ExportSolverAttribute.KeepsOwnRules"/>.
    /// </remarks>
    public Schedule? Start => _host.Start;

    /// <inheritdoc cref="ExportSolverAttribute.KeepsOwnRules"/>
    internal bool KeepsOwnRules => _host.KeepsOwnRules;

    /// <summary>
    /// The best lower bound on the cost so far, from any plugin. A search may stop when it reaches this.
    /// </summary>
    public long LowerBound => _host.LowerBound;

    /// <summary>
    /// The cost of a sequence, which may hold only some of the jobs. In a hot loop, keep an <see cref="Evaluator"/>.
    /// </summary>
    public long Evaluate(ReadOnlySpan<int> sequence) => new Evaluator(Instance, Objective).Evaluate(sequence);

    /// <summary>
    /// Offers an order of all the jobs. The host copies it if it is the best so far, shows it as progress, and keeps it
    /// if the solve is cut short.
    /// </summary>
    /// <returns>Whether it was better than <see cref="Best"/>.</returns>
    public bool Report(ReadOnlySpan<int> sequence) => _host.Report(sequence);

    /// <summary>
    /// States that no order costs less than this. The host keeps the highest bound, also if the solve is cut short.
    /// </summary>
    public void ReportLowerBound(long cost) => _host.ReportLowerBound(cost);
}
