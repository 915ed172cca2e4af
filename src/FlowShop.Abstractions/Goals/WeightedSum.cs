namespace FlowShop;

/// <summary>An objective as a user writes it: one measure, or a sum such as <c>makespan+30*late-jobs</c>.</summary>
/// <remarks>
/// Its cost is exact. It has as many decimal places as its finest term, and each term's cost is multiplied up to that.
/// In <c>makespan+0.5*late-jobs</c> with whole times and weights, the multipliers are 10 and 5.
/// </remarks>
internal sealed class WeightedSum
{
    /// <summary>The most that a <see cref="decimal"/> has.</summary>
    public const int MostDecimals = 28;

    private readonly TimeGrid? _timeGrid;

    /// <param name="id">How it is written.</param>
    /// <param name="terms">Each measure with its factor, which is above 0.</param>
    /// <exception cref="InputException">Its cost could pass the limit.</exception>
    public WeightedSum(string id, IReadOnlyList<(Measure Measure, decimal Factor)> terms)
    {
        Id = id;
        Decimals = terms.Select(term => term.Measure.Decimals + term.Factor.Scale).DefaultIfEmpty().Max();
        Measures = [.. terms.Select(term => term.Measure)];
        Multipliers = [.. terms.Select(term => MultiplierOf(term.Measure, term.Factor))];

        _timeGrid = FindTimeGrid();

        long knownWorst = 0;
        for (var term = 0; term < terms.Count; term++)
        {
            knownWorst = CostLimit.AddProduct(knownWorst, Multipliers[term], Measures[term].WorstCost ?? 0);
        }

        if (knownWorst > Instance.MaxCost || Decimals > MostDecimals)
        {
            throw Refusal();
        }

        WorstCost = Array.TrueForAll(Measures, measure => measure.WorstCost is not null) ? knownWorst : null;
    }

    /// <summary>Every order costs 0 under it, so a search for it ends at the first allowed order.</summary>
    public static WeightedSum Nothing => new("nothing", terms: []);

    public string Id { get; }

    public int Decimals { get; }

    public Measure[] Measures { get; }

    /// <summary>One for each of the <see cref="Measures"/>.</summary>
    public long[] Multipliers { get; }

    /// <inheritdoc cref="Measure.WorstCost"/>
    public long? WorstCost { get; }

    /// <summary>The one measure that it is, with a factor of 1; otherwise null.</summary>
    public Measure? Alone => Measures is [var only] && Multipliers[0] == 1 && Decimals == only.Decimals ? only : null;

    public static WeightedSum Of(Measure measure) => new(measure.Id, [(measure, 1)]);

    public decimal ToValue(long cost) => Instance.Unscale(_timeGrid?.Restore(cost) ?? cost, Decimals);

    /// <summary>The error for a cost that passes the limit.</summary>
    public InputException Refusal() => CostLimit.Refusal($"The value of {Id} or one of its terms");

    /// <summary>
    /// The grid of its times, if no other term can take the sum off it. A plugin's cost may be anything.
    /// </summary>
    private TimeGrid? FindTimeGrid()
    {
        if (Array.Find(Measures, measure => measure.TimeGrid is not null)?.TimeGrid is not { } grid)
        {
            return null;
        }

        bool StaysOnGrid(Measure measure, long multiplier) =>
            measure.TimeGrid is not null || (measure is BuiltInMeasure && grid.IsWholeUnits(multiplier));

        return Measures.Zip(Multipliers, StaysOnGrid).All(stays => stays) ? grid : null;
    }

    private long MultiplierOf(Measure measure, decimal factor)
    {
        // It stops once it is past the limit, so it cannot overflow.
        var multiplier = factor;
        for (var place = measure.Decimals; place < Decimals && multiplier <= Instance.MaxCost; place++)
        {
            multiplier *= 10;
        }

        return multiplier <= Instance.MaxCost ? (long)multiplier : throw Refusal();
    }
}
