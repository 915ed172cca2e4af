using System.Collections.Immutable;

namespace FlowShop;

/// <summary>A solver's answer. It holds no cost: the host computes that.</summary>
public sealed class Solution
{
    /// <summary>Copies an order of all the jobs, numbered from 0.</summary>
    public Solution(ReadOnlySpan<int> sequence) => Sequence = [.. sequence];

    /// <summary>Takes a schedule's order.</summary>
    public Solution(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        Sequence = schedule.Sequence;
    }

    /// <summary>The jobs, first to last.</summary>
    public ImmutableArray<int> Sequence { get; }

    /// <summary>Whether this order stands even if a cheaper one was reported, or was the order to start from.</summary>
    /// <remarks>
    /// It holds only for an answer that is returned. A solver that keeps a rule of its own should rather declare
    /// <see cref="ExportSolverAttribute.KeepsOwnRules"/>, which also holds if it fails or is cut short.
    /// </remarks>
    public bool IsFinal { get; init; }

    /// <summary>A proven cost that no order beats. The result is optimal when this equals its cost.</summary>
    public long? LowerBound { get; init; }

    /// <summary>What theory promises of this answer. Leave it out if an early stop voided it.</summary>
    public Guarantee? Guarantee { get; init; }

    /// <summary>
    /// The solver's own facts, shown in the result: booleans, numbers, texts, and lists and dictionaries of these. NaN
    /// and infinities become null.
    /// </summary>
    public IDictionary<string, object?> Details { get; init; } = new Dictionary<string, object?>();
}
