using System.Text.Json;

namespace FlowShop;

/// <summary>A verified schedule, how good it is, and what made it. Values are in the user's units. Immutable.</summary>
/// <remarks>Under constraints, check <see cref="IsAllowed"/> before you use the schedule.</remarks>
public sealed record SolveResult
{
    private readonly decimal? _listedValue;

    /// <param name="schedule">The schedule.</param>
    /// <param name="objective">The objective.</param>
    /// <param name="valueOf">Gives its value for a schedule. It is not kept, since it may call a plugin.</param>
    /// <param name="lowerBound">A value that no order beats.</param>
    internal SolveResult(Schedule schedule, WeightedSum objective, Func<Schedule, decimal> valueOf, decimal lowerBound)
    {
        Schedule = schedule;
        Objective = objective.Alone?.AsObjective ?? Goal.OpenObjective;
        ObjectiveId = objective.Id;
        Value = valueOf(schedule);
        LowerBound = lowerBound;
        _listedValue = Objective == Goal.OpenObjective ? valueOf(Schedule.InListedOrder(schedule.Instance)) : null;
    }

    /// <summary>The order of the jobs and the time of every operation.</summary>
    public Schedule Schedule { get; }

    /// <summary>
    /// What was made small, or <see cref="Goal.OpenObjective"/> if that is no member of the enumeration.
    /// </summary>
    public Objective Objective { get; }

    /// <summary>What was made small, as users write it, such as <c>makespan+30*late-jobs</c>.</summary>
    public string ObjectiveId { get; }

    /// <summary>The objectives that the request gave to break ties, in their order.</summary>
    public IReadOnlyList<string> Then { get; internal init; } = [];

    /// <summary>By id, the value of each built-in objective that applies, and of each that the request named.</summary>
    public IReadOnlyDictionary<string, decimal> Values { get; internal init; } = new Dictionary<string, decimal>();

    /// <summary>The objective's value if the jobs stayed in the order that the shop lists them.</summary>
    public decimal ListedValue => _listedValue ?? Schedule.InListedOrder(Schedule.Instance).Value(Objective);

    /// <summary>The objective, as the host computed it.</summary>
    public decimal Value { get; }

    /// <summary>A value that no allowed order beats.</summary>
    public decimal LowerBound { get; }

    /// <summary>Whether the order is allowed, and the bound proves that no allowed order is better.</summary>
    public bool IsOptimal => IsAllowed && Unchecked.Count == 0 && Value == LowerBound;

    /// <summary>
    /// Whether the order keeps every constraint. If not, it is the nearest that was found, and no plan.
    /// </summary>
    public bool IsAllowed => Violations.Count == 0;

    /// <summary>Whether the order is allowed, and what is proven.</summary>
    public SolveStatus Status
    {
        get
        {
            if (IsAllowed && Unchecked.Count > 0)
            {
                return SolveStatus.Unknown;
            }

            if (IsAllowed)
            {
                return IsOptimal ? SolveStatus.Optimal : SolveStatus.Feasible;
            }

            return IsProvenInfeasible ? SolveStatus.Infeasible : SolveStatus.Unknown;
        }
    }

    /// <summary>The ids of the constraints in force: the shop's own, and then the plugins'.</summary>
    public IReadOnlyList<string> Constraints { get; internal init; } = [];

    /// <summary>
    /// Those of a saved plan's constraints whose plugins are missing. <see cref="IsAllowed"/> then speaks of the
    /// others, and of what was saved.
    /// </summary>
    public IReadOnlyList<string> Unchecked { get; internal init; } = [];

    /// <summary>Where the order breaks the constraints.</summary>
    public IReadOnlyList<Violation> Violations { get; internal init; } = [];

    /// <summary>Requirements that no order keeps all at once. It is empty unless a solve has proven that.</summary>
    /// <remarks>The host leaves out each that it can, for as long as it has time.</remarks>
    public IReadOnlyList<Requirement> Conflict { get; internal init; } = [];

    internal bool IsProvenInfeasible { get; init; }

    /// <summary>
    /// How far above optimal the value can be, as a fraction of the bound; null if only the bound is zero, or if the
    /// order is not allowed.
    /// </summary>
    public double? Gap
    {
        get
        {
            if (IsOptimal)
            {
                return 0;
            }

            return LowerBound == 0 || !IsAllowed ? null : (double)((Value - LowerBound) / LowerBound);
        }
    }

    /// <summary>What theory promises of this schedule, if anything.</summary>
    public Guarantee? Guarantee { get; internal init; }

    /// <summary>The value over the guarantee's baseline, to set beside its ratio.</summary>
    public double? RatioReached { get; internal init; }

    /// <summary>What moved, if the solve started from an order.</summary>
    public PlanChanges? Changes { get; internal init; }

    /// <summary>The solver that was asked; null for a schedule that was only evaluated.</summary>
    public string? Solver { get; internal init; }

    /// <summary>The solver that found this schedule: the one asked, or one that it called. Null if none did.</summary>
    public string? FoundBy { get; internal init; }

    /// <summary>
    /// What the solver returned, if the host has put another known order in its place; otherwise null.
    /// </summary>
    /// <remarks>See <see cref="Solution.IsFinal"/>.</remarks>
    public Schedule? Replaced { get; internal init; }

    /// <summary>The objective's value for <see cref="Replaced"/>, if there is one.</summary>
    public decimal? ReplacedValue { get; internal init; }

    /// <summary>How the solve ended.</summary>
    public Ending Ending { get; internal init; }

    /// <summary>The time that the solve took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The iterations that its solvers took from their budgets, each counting in its own way.</summary>
    public long IterationsDone { get; internal init; }

    /// <summary>How the best value fell, ending with <see cref="Value"/>.</summary>
    /// <remarks>
    /// Where the times of several steps are within 1% of each other, only the last is kept. Orders that are not allowed
    /// are left out.
    /// </remarks>
    public IReadOnlyList<Milestone> History { get; internal init; } = [];

    /// <summary>The seed and limits that the solve had; null for a schedule that was only evaluated.</summary>
    public RunSettings? Settings { get; internal init; }

    /// <summary>The solver's own facts.</summary>
    public IReadOnlyDictionary<string, object?> Details { get; internal init; } = new Dictionary<string, object?>();

    /// <summary>Every plugin that was called, in the order of first call.</summary>
    public IReadOnlyList<PluginUse> Plugins { get; internal init; } = [];

    /// <summary>What the host and the plugins have to say.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>Writes the result as one JSON document, in the form of <see cref="ResultJson"/>.</summary>
    public void WriteTo(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteStartObject();
        ResultJson.WriteMembers(writer, this);
        writer.WriteEndObject();
    }
}
