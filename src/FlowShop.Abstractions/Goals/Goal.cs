using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>What a solver is to make small, where that is no member of <see cref="Objective"/>. Immutable.</summary>
/// <remarks>
/// <para>
/// A goal is a plugin's objective, a weighted sum, any objective under constraints, or one that breaks the ties of
/// earlier ones. The host puts it on the solver's shop as <see cref="Instance.Goal"/>, and the solver's objective is
/// then <see cref="OpenObjective"/>.
/// An <see cref="Evaluator"/> and a <see cref="Schedule"/> take that like any other, so a
/// solver that takes all its costs from them needs only to declare <see cref="ExportSolverAttribute.AnyGoal"/>.
/// </para>
/// <para>
/// A goal forbids the orders that break a constraint, or are worse for an earlier objective. A forbidden order costs at
/// least <see cref="ForbiddenCost"/>, and more the farther it is from being allowed. So a search that only lowers the
/// cost finds an allowed order first.
/// </para>
/// </remarks>
public sealed class Goal
{
    /// <summary>Stands for the goal of the shop that it is used with. It is not a member of the enumeration.</summary>
    public const Objective OpenObjective = (Objective)(-1);

    /// <summary>A forbidden order costs at least this, and an allowed one less.</summary>
    /// <remarks>As a lower bound, it says that no order is allowed.</remarks>
    public const long ForbiddenCost = 2 * Instance.MaxCost;

    /// <summary>How much more a forbidden order costs than one that is half as far from being allowed.</summary>
    public const long CostOfDoubledExcess = 1L << (FractionBits + RoughBits);

    // Of the 31 bits of a positive float, the low 23 are its fraction and the others its power of two.
    private const int RoughBits = 31;
    private const int FractionBits = 23;

    private readonly WeightedSum _minimized;
    private readonly Term[] _minimizedTerms;
    private readonly (Term[] Terms, long MostCost)[] _limits;
    private readonly (int Measure, double Weight)[] _constraints;

    /// <param name="shop">The user's whole shop.</param>
    /// <param name="minimized">What an allowed order costs.</param>
    /// <param name="limits">Other objectives, each with the most that an allowed order may cost under it.</param>
    /// <param name="constraints">The measures under which an allowed order costs nothing.</param>
    internal Goal(
        Instance shop,
        WeightedSum minimized,
        IReadOnlyList<(WeightedSum Objective, long MostCost)> limits,
        IReadOnlyList<Measure> constraints
    )
    {
        _minimized = minimized;
        Shop = shop;
        Measures = [.. minimized.Measures.Union(limits.SelectMany(limit => limit.Objective.Measures)), .. constraints];
        UsesOperations = Array.Exists(Measures, measure => measure.UsesOperations);
        _minimizedTerms = TermsOf(minimized);
        _limits = [.. limits.Select(limit => (TermsOf(limit.Objective), limit.MostCost))];
        HasSums = _minimizedTerms.Length > 1 || Array.Exists(_limits, limit => limit.Terms.Length > 1);
        _constraints = [.. constraints.Select(measure => (Array.IndexOf(Measures, measure), measure.WeightAsExcess))];
    }

    /// <summary>The objective as users write it, such as <c>makespan+30*late-jobs</c>.</summary>
    public string Id => _minimized.Id;

    /// <summary>What an allowed order costs, if that is a member of the enumeration; otherwise null.</summary>
    /// <remarks>A search may take its settings from this, but must still take its costs from the goal.</remarks>
    public Objective? Minimized => _minimized.Alone?.AsObjective;

    /// <summary>Whether it may forbid orders.</summary>
    public bool MayForbid => _limits.Length > 0 || _constraints.Length > 0;

    /// <summary>The ids of the objectives that need no plugin.</summary>
    public static IReadOnlyList<string> BuiltInObjectives { get; } = Array.AsReadOnly(BuiltInMeasure.Ids);

    internal Instance Shop { get; }

    /// <summary>All that it needs to know of an order. A list of "costs" below has one for each of these.</summary>
    internal Measure[] Measures { get; }

    internal bool UsesOperations { get; }

    /// <summary>Whether any of its objectives has several terms.</summary>
    internal bool HasSums { get; }

    /// <summary>A cost that no order passes.</summary>
    internal long WorstCost => MayForbid ? long.MaxValue : _minimized.WorstCost ?? Instance.MaxCost;

    /// <summary>The measure of its precedence, with the first and last jobs; null if it has none.</summary>
    internal PrecedenceMeasure? Precedence => Measures.OfType<PrecedenceMeasure>().FirstOrDefault();

    /// <summary>The objective's value for a cost. For that of a forbidden order it is rounded.</summary>
    internal decimal ToValue(long cost)
    {
        if (cost < ForbiddenCost)
        {
            return _minimized.ToValue(cost);
        }

        var roughCost = (int)((cost - ForbiddenCost) & int.MaxValue);
        return _minimized.ToValue((long)BitConverter.Int32BitsToSingle(roughCost));
    }

    /// <summary>Whether a measure is a term of what an allowed order costs.</summary>
    internal bool Minimizes(Measure measure) => _minimized.Measures.Contains(measure);

    /// <summary>The cost of an order whose measures have these costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long CostOf(ReadOnlySpan<long> costs) => Combine(costs, isFinished: true);

    /// <summary>A cost that no order beats if its first jobs have these costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long LeastCostAfter(ReadOnlySpan<long> costs) => Combine(costs, isFinished: false);

    /// <summary>Once a measure's cost is above this, the order's is sure to end above a limit.</summary>
    /// <param name="measure">The measure's index.</param>
    /// <param name="limit">The highest cost of the order that is still of interest.</param>
    internal long MostCostOf(int measure, long limit)
    {
        if (limit >= ForbiddenCost || !Measures[measure].NeverFalls)
        {
            return long.MaxValue;
        }

        foreach (var constraint in _constraints)
        {
            if (constraint.Measure == measure)
            {
                return 0;
            }
        }

        var most = MostCostIn(_minimizedTerms, measure, limit);
        foreach (var (terms, mostCost) in _limits)
        {
            most = Math.Min(most, MostCostIn(terms, measure, mostCost));
        }

        return most;
    }

    private static long MostCostIn(Term[] terms, int measure, long mostSum)
    {
        foreach (var term in terms)
        {
            if (term.Measure == measure)
            {
                return mostSum / term.Multiplier;
            }
        }

        return long.MaxValue;
    }

    /// <summary>The bits of a float rise with the number, and there are few of them.</summary>
    private static long Roughly(double number) => BitConverter.SingleToInt32Bits((float)number);

    private long Combine(ReadOnlySpan<long> costs, bool isFinished)
    {
        var cost = Sum(_minimizedTerms, costs, isFinished);
        double excess = 0;
        foreach (var (terms, mostCost) in _limits)
        {
            excess += Math.Max(0, Sum(terms, costs, isFinished) - mostCost);
        }

        foreach (var (measure, weight) in _constraints)
        {
            excess += weight * costs[measure];
        }

        // Among forbidden orders the excess decides, and then the cost. Both must fit in one number, so both are
        // rounded.
        return excess == 0 ? cost : ForbiddenCost + (Roughly(excess) << RoughBits) + Roughly(cost);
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
