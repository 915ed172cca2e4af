using MathNet.Numerics.Distributions;

namespace FlowShop.Experiments;

/// <summary>Draws candidates: at first all over the space, and later ever nearer to the survivors.</summary>
internal sealed class CandidateSampler(SearchSpace space, Random random)
{
    /// <summary>A small space runs out of points that have not been tried.</summary>
    private const int MostDrawsForEach = 30;

    /// <summary>Nearer than this, a child differs from its parent by less than a race can measure.</summary>
    private const double LeastSpread = 0.04;

    private const double MostLoyalty = 0.8;

    private readonly HashSet<string> _tried = [];

    /// <summary>The standard deviation of a child's coordinates around its parent's.</summary>
    private double _spread = 0.5;

    /// <summary>Every candidate so far, oldest first.</summary>
    public List<Candidate> All { get; } = [];

    /// <summary>The untuned values, and a Latin hypercube: each dimension is covered evenly.</summary>
    public List<Candidate> Everywhere(int count)
    {
        List<double[]> untuned = space.DefaultPoint is { } point ? [point] : [];
        var size = count - untuned.Count;
        var strata = space.Dimensions.ConvertAll(_ => Enumerable.Range(0, size).ToArray());
        strata.ForEach(order => random.Shuffle(order));

        var hypercube = Enumerable
            .Range(0, size)
            .Select(index => Point(dimension => (strata[dimension][index] + random.NextDouble()) / size));
        var spare = Enumerable.Range(0, count * MostDrawsForEach).Select(_ => Point(_ => random.NextDouble()));
        return TakeNew(untuned.Concat(hypercube).Concat(spare), count);
    }

    /// <param name="parents">The survivors, best first. A better one has more children.</param>
    /// <param name="count">How many to draw.</param>
    /// <param name="progress">
    /// The share of the tuning that is over. A child keeps more of its choices as it grows.
    /// </param>
    public List<Candidate> Near(List<Candidate> parents, int count, double progress)
    {
        // The volume that is searched shrinks by as much as the new candidates divide it.
        _spread = Math.Max(LeastSpread, _spread * Math.Pow(1.0 / count, 1.0 / space.Dimensions.Count));

        var weights = parents.Select((_, place) => (double)(parents.Count - place)).ToArray();
        var loyalty = Math.Min(progress, MostLoyalty);
        var children = Enumerable
            .Range(0, count * MostDrawsForEach)
            .Select(_ => ChildOf(parents[Categorical.Sample(random, weights)], loyalty));
        return TakeNew(children, count);
    }

    private double[] Point(Func<int, double> coordinateIn) =>
        [.. Enumerable.Range(0, space.Dimensions.Count).Select(coordinateIn)];

    private double[] ChildOf(Candidate parent, double loyalty) =>
        Point(index =>
        {
            var dimension = space.Dimensions[index];

            // The race has learnt nothing of a parameter that had no effect on the parent.
            if (!parent.Settings.ContainsKey(dimension.Key))
            {
                return random.NextDouble();
            }

            if (dimension is Dimension.Choice)
            {
                return random.NextDouble() < loyalty ? parent.Coordinates[index] : random.NextDouble();
            }

            return Around(parent.Coordinates[index]);
        });

    private double Around(double coordinate)
    {
        while (true)
        {
            if (Normal.Sample(random, coordinate, _spread) is >= 0 and <= 1 and var near)
            {
                return near;
            }
        }
    }

    private List<Candidate> TakeNew(IEnumerable<double[]> points, int count)
    {
        var firstNew = All.Count;
        foreach (var point in points.Where(point => _tried.Add(string.Join(' ', space.SettingsAt(point)))).Take(count))
        {
            All.Add(space.CandidateAt(point, $"c{All.Count + 1}"));
        }

        return All[firstNew..];
    }
}
