using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>What a solver is to make small, where that is no member of <see cref="Objective"/>. Immutable.</summary>
/// <remarks>
/// <para>
/// A goal is a plugin's objective, a weighted sum, or an objective that breaks the ties of earlier ones. The host puts
/// it on the solver's shop as <see cref="Instance.Goal"/>, and the solver's objective is then
/// <see cref="OpenObjective"/>. An <see cref="Evaluator"/> and a <see cref="Schedule"/> take that like any other, so a
/// solver that takes all its costs from them needs only to declare <see cref="ExportSolverAttribute.AnyGoal"/>.
/// </para>
/// <para>
/// A goal may forbid orders, such as those that are worse for an earlier objective. A forbidden order costs at least
/// <see cref="ForbiddenCost"/>, and more the farther it is from being allowed. So a search that only lowers the cost
/// finds an allowed order first.
/// </para>
/// </remarks>
public sealed class Goal
{
    /// <summary>Stands for the goal of the shop that it is used with. It is not a member of the enumeration.</summary>
    public const Objective OpenObjective = (Objective)(-1);

    /// <summary>A forbidden order costs at least this, and an allowed one less.</summary>
    public const long ForbiddenCost = 2 * Instance.MaxCost;

    private readonly WeightedSum _minimized;
    private readonly Term[] _minimizedTerms;
    private readonly (Term[] Terms, long MostCost)[] _limits;

    /// <param name="shop">The user's whole shop.</param>
    /// <param name="minimized">What an allowed order costs.</param>
    /// <param name="limits">Other objectives, each with the most that an allowed order may cost under it.</param>
    internal Goal(Instance shop, WeightedSum minimized, IReadOnlyList<(WeightedSum Objective, long MostCost)> limits)
    {
        _minimized = minimized;
        Shop = shop;
        Measures = [.. minimized.Measures.Union(limits.SelectMany(limit => limit.Objective.Measures))];
        UsesOperations = Array.Exists(Measures, measure => measure.UsesOperations);
        _minimizedTerms = TermsOf(minimized);
        _limits = [.. limits.Select(limit => (TermsOf(limit.Objective), limit.MostCost))];
    }

    /// <summary>The objective as users write it, such as <c>makespan+30*late-jobs</c>.</summary>
    public string Id => _minimized.Id;

    /// <summary>The ids of the objectives that need no plugin.</summary>
    public static IReadOnlyList<string> BuiltInObjectives { get; } = Array.AsReadOnly(BuiltInMeasure.Ids);

    internal Instance Shop { get; }

    /// <summary>All that it needs to know of an order. A list of "costs" below has one for each of these.</summary>
    internal Measure[] Measures { get; }

    internal bool UsesOperations { get; }

    /// <summary>A cost that no order passes.</summary>
    internal long WorstCost => _limits.Length > 0 ? long.MaxValue : _minimized.WorstCost ?? Instance.MaxCost;

    internal decimal ToValue(long cost) => _minimized.ToValue(cost);

    /// <summary>Whether a measure is a term of what an allowed order costs.</summary>
    internal bool Minimizes(Measure measure) => _minimized.Measures.Contains(measure);

    /// <summary>The cost of an order whose measures have these costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long CostOf(ReadOnlySpan<long> costs) => Combine(costs, isFinished: true);

    /// <summary>A cost that no order beats if its first jobs have these costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long LeastCostAfter(ReadOnlySpan<long> costs) => Combine(costs, isFinished: false);

    /// <summary>The bits of a float rise with the number, and need only 31 places.</summary>
    private static long Roughly(long number) => BitConverter.SingleToInt32Bits(number);

    private long Combine(ReadOnlySpan<long> costs, bool isFinished)
    {
        var cost = Sum(_minimizedTerms, costs, isFinished);
        long excess = 0;
        foreach (var (terms, mostCost) in _limits)
        {
            excess = Math.Min(excess + Math.Max(0, Sum(terms, costs, isFinished) - mostCost), Instance.MaxCost);
        }

        // Among forbidden orders the excess decides, and then the cost. Both must fit in one number, so both are
        // rounded.
        return excess == 0 ? cost : ForbiddenCost + (Roughly(excess) << 31) + Roughly(cost);
    }

    private long Sum(Term[] terms, ReadOnlySpan<long> costs, bool isFinished)
    {
        long sum = 0;
        foreach (var term in terms)
        {
            // A cost that may fall may yet fall to 0.
            var cost = isFinished || term.NeverFalls ? costs[term.Measure] : 0;

            // Only a plugin's cost has no worst case that was checked beforehand.
            if (cost > term.MostCost)
            {
                throw _minimized.Refusal();
            }

            sum += term.Multiplier * cost;
            if (sum > Instance.MaxCost)
            {
                throw _minimized.Refusal();
            }
        }

        return sum;
    }

    private Term[] TermsOf(WeightedSum sum)
    {
        Term TermOf(Measure measure, long multiplier) =>
            new(Array.IndexOf(Measures, measure), multiplier, Instance.MaxCost / multiplier, measure.NeverFalls);

        return [.. sum.Measures.Zip(sum.Multipliers, TermOf)];
    }

    /// <param name="Measure">Its index in <see cref="Measures"/>.</param>
    /// <param name="Multiplier">What its cost is multiplied by.</param>
    /// <param name="MostCost">The largest cost for which that product is within the limit.</param>
    /// <param name="NeverFalls">That of the measure.</param>
    private readonly record struct Term(int Measure, long Multiplier, long MostCost, bool NeverFalls);
}
