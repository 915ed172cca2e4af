using System.Text.Json;

namespace FlowShop;

/// <summary>A verified schedule, how good it is, and what made it. Values are in the user's units. Immutable.</summary>
public sealed record SolveResult
{
    internal SolveResult(Schedule schedule, Objective objective, long lowerBound)
    {
        Schedule = schedule;
        Objective = objective;
        Value = schedule.Value(objective);
        LowerBound = schedule.Instance.ToValue(objective, lowerBound);
    }

    /// <summary>The order of the jobs and the time of every operation.</summary>
    public Schedule Schedule { get; }

    /// <summary>What was made small.</summary>
    public Objective Objective { get; }

    /// <summary>The objective, as the host computed it.</summary>
    public decimal Value { get; }

    /// <summary>A value that no order beats.</summary>
    public decimal LowerBound { get; }

    /// <summary>Whether the bound proves that no order is better.</summary>
    public bool IsOptimal => Value == LowerBound;

    /// <summary>
    /// How far above optimal the value can be, as a fraction of the bound; null if only the bound is zero.
    /// </summary>
    public double? Gap
    {
        get
        {
            if (IsOptimal)
            {
                return 0;
            }

            return LowerBound == 0 ? null : (double)((Value - LowerBound) / LowerBound);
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

    /// <summary>How the solve ended.</summary>
    public Ending Ending { get; internal init; }

    /// <summary>The time that the solve took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>How the best value fell, ending with <see cref="Value"/>.</summary>
    /// <remarks>Where the times of several steps are within 1% of each other, only the last is kept.</remarks>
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
