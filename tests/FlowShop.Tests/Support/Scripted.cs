using FlowShop.Moves;
using Microsoft.Extensions.DependencyInjection;

namespace FlowShop.Tests;

/// <summary>Plugins whose code a test gives. Each has the id "scripted", but for a second solver, "inner".</summary>
internal sealed record Scripted
{
    public const string Id = "scripted";
    public const string InnerId = "inner";

    public Func<SolverContext, Solution> Solve { get; init; }

    /// <summary>Whether <see cref="Solve"/> runs as a solver that declares this.</summary>
    public bool KeepsOwnRules { get; init; }

    public Func<SolverContext, Solution> SolveInner { get; init; }

    public Action<DestructionContext> Destroy { get; init; }

    public Action<LocalSearchContext> Improve { get; init; }

    public Func<AcceptanceContext, bool> Accepts { get; init; }

    /// <summary>Runs whenever a piece is disposed.</summary>
    public Action OnDisposed { get; init; } = () => { };

    private string SolverId => KeepsOwnRules ? "rule-keeper" : Id;

    public FlowShopEngine BuildEngine() =>
        Engines.Build(builder =>
        {
            builder.AddPlugin<Solver>().AddPlugin<RuleKeeper>().AddPlugin<InnerSolver>().AddPlugin<Pieces>();
            builder.Services.AddSingleton(this);
        });

    /// <summary>Solves with each plugin that has code. The solver is otherwise iterated greedy.</summary>
    public SolveResult Run(Instance shop, SolveRequest request = null) => BuildEngine().Solve(shop, Choosing(request));

    public SolveRequest Choosing(SolveRequest request) =>
        (request ?? new SolveRequest { Iterations = 20, Threads = 1 }) with
        {
            Solver = Solve is null ? "iterated-greedy" : SolverId,
            Destruction = Destroy is null ? request?.Destruction : Id,
            LocalSearch = Improve is null ? request?.LocalSearch : Id,
            Acceptance = Accepts is null ? request?.Acceptance : Id,
            Analyze = false,
        };

    [ExportSolver(
        Id,
        "Runs a test's code.",
        Objectives = [Objective.Makespan, Objective.WeightedCompletion, Objective.WeightedTardiness],
        Rules = ShopRules.All,
        Uses = [PluginRole.Solver, PluginRole.Destruction, PluginRole.LocalSearch, PluginRole.Acceptance]
    )]
    private sealed class Solver(Scripted script) : ISolver
    {
        public Solution Solve(SolverContext context) => script.Solve(context);
    }

    [ExportSolver("rule-keeper", "Runs a test's code.", KeepsOwnRules = true, Uses = [PluginRole.Solver])]
    private sealed class RuleKeeper(Scripted script) : ISolver
    {
        public Solution Solve(SolverContext context) => script.Solve(context);
    }

    [ExportSolver(InnerId, "Runs a test's code.", Rules = ShopRules.All, Uses = [PluginRole.Solver])]
    [PluginOption("memory", 7, "An option that has the name of a shared one.")]
    private sealed class InnerSolver(Scripted script) : ISolver
    {
        public Solution Solve(SolverContext context) => script.SolveInner(context);
    }

    [ExportDestruction(Id, "Runs a test's code.")]
    [ExportLocalSearch(Id, "Runs a test's code.")]
    [ExportAcceptance(Id, "Runs a test's code.")]
    private sealed class Pieces(Scripted script) : IDestruction, ILocalSearch, IAcceptance, IDisposable
    {
        public void Destroy(DestructionContext context) => script.Destroy(context);

        public void Improve(LocalSearchContext context) => script.Improve(context);

        public bool Accepts(AcceptanceContext context) => script.Accepts(context);

        public void Dispose() => script.OnDisposed();
    }
}
