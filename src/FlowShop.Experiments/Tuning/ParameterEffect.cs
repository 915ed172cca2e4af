using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FlowShop.Experiments;

/// <summary>How much one parameter mattered, among the first candidates, which were drawn all over the space.</summary>
/// <remarks>
/// The candidates are grouped by the parameter: by its choice, or into parts of its range. An analysis of variance of
/// their mean ranks then tells how far the groups differ. A parameter that acts only together with another goes unseen.
/// </remarks>
public sealed record ParameterEffect
{
    private const int PartsOfRange = 4;

    internal ParameterEffect() { }

    /// <summary>Its role or its option.</summary>
    public string Key { get; internal init; } = "";

    /// <summary>The winner's value; null if it has no effect on the winner.</summary>
    public string? Value { get; internal init; }

    /// <summary>The share of the differences between candidates that it explains, from 0 to 1.</summary>
    /// <remarks>It is ε², which takes off what chance alone would explain. Null with too few candidates.</remarks>
    public double? Share { get; internal init; }

    /// <summary>The chance of so large a share if it had no effect, after Holm's correction.</summary>
    public double PValue { get; internal init; } = 1;

    /// <summary>Whether its effect is significant.</summary>
    public bool Mattered { get; internal init; }

    /// <returns>The effect of each parameter, largest first.</returns>
    internal static List<ParameterEffect> Of(
        List<Dimension> dimensions,
        List<Candidate> first,
        Candidate winner,
        double alpha
    )
    {
        var trials = Enumerable.Range(0, first.Min(candidate => candidate.Runs.Count));
        var ranks = new Friedman([
            .. trials.Select(trial => first.Select(candidate => candidate.ValueOn(trial)).ToArray()),
        ]);
        var effects = dimensions.Select((dimension, index) => Measure(dimension, index, first, ranks)).ToList();
        var corrected = effects.Zip(Holm.Adjust(effects.ConvertAll(effect => effect.PValue)), (effect, pValue) =>
            effect with
            {
                Value = winner.Settings.GetValueOrDefault(effect.Key),
                PValue = pValue,
                Mattered = pValue < alpha,
            }
        );
        return [.. corrected.OrderByDescending(effect => effect.Mattered).ThenByDescending(effect => effect.Share)];
    }

    private static ParameterEffect Measure(Dimension dimension, int index, List<Candidate> candidates, Friedman ranks)
    {
        var groups = candidates
            .Index()
            .Where(entry => entry.Item.Settings.ContainsKey(dimension.Key))
            .GroupBy(entry => GroupOf(dimension, entry.Item.Coordinates[index]), entry => ranks.MeanRank(entry.Index))
            .ToList();
        var all = groups.SelectMany(group => group).ToList();
        var betweenFreedom = groups.Count - 1;
        var withinFreedom = all.Count - groups.Count;
        if (betweenFreedom < 1 || withinFreedom < 1)
        {
            return new ParameterEffect { Key = dimension.Key };
        }

        var total = all.Count * all.PopulationVariance();
        var within = groups.Sum(group => group.Count() * group.PopulationVariance());
        if (total <= within)
        {
            return new ParameterEffect { Key = dimension.Key, Share = 0 };
        }

        var noise = within / withinFreedom;
        var ratio = (total - within) / betweenFreedom / noise;
        return new ParameterEffect
        {
            Key = dimension.Key,
            Share = Math.Max(0, (total - within - (betweenFreedom * noise)) / total),
            PValue = noise > 0 ? 1 - FisherSnedecor.CDF(betweenFreedom, withinFreedom, ratio) : 0,
        };
    }

    private static string GroupOf(Dimension dimension, double coordinate) =>
        dimension is Dimension.Choice
            ? dimension.ValueAt(coordinate)
            : $"{Math.Min((int)(coordinate * PartsOfRange), PartsOfRange - 1)}";
}
