namespace FlowShop.Race;

/// <summary>How the competitors of one name did with one time limit.</summary>
/// <param name="Name">The name.</param>
/// <param name="TimeLimit">The time limit, in seconds.</param>
/// <param name="Gaps">For each shop, the percentage above its best makespan; null if no sequence was given.</param>
/// <param name="LongestSeconds">How long the slowest of these runs really took.</param>
internal sealed record GapRow(string Name, double TimeLimit, IReadOnlyList<double?> Gaps, double LongestSeconds)
{
    /// <summary>The mean over the shops; null if any of them has no gap.</summary>
    public double? MeanGap => Gaps.Contains(null) ? null : Gaps.Average();
}
