namespace FlowShop.Race;

/// <summary>The outcome of a race, with a row for each name and time limit, and a column for each shop.</summary>
internal sealed record GapTable(IReadOnlyList<RaceShop> Shops, IReadOnlyList<GapRow> Rows)
{
    public bool HasFailures => Rows.Any(row => row.MeanGap is null);

    public static GapTable From(IReadOnlyList<RaceShop> shops, RunResult[] results)
    {
        // Where no best-known makespan was given, the gaps are to the best of this race.
        var bestMakespans = shops.Select((shop, index) => shop.BestKnown ?? LeastMakespan(results, index)).ToList();

        var rows = new List<GapRow>();
        foreach (var ofName in results.GroupBy(result => result.Run.Competitor.Name))
        {
            foreach (var ofLimit in ofName.GroupBy(result => result.Run.TimeLimit))
            {
                var gaps = bestMakespans.Select((best, index) => Gap(LeastMakespan(ofLimit, index), best)).ToList();
                var longestSeconds = ofLimit.Max(result => result.Seconds);
                rows.Add(new GapRow(ofName.Key, ofLimit.Key, gaps, longestSeconds));
            }
        }

        return new GapTable(shops, rows);
    }

    public void WriteMarkdown(TextWriter output)
    {
        var shopNames = Shops.Select(shop => shop.Instance.Name);
        string?[] headings = ["Solver", "Limit", "Longest run", "Mean gap, %", .. shopNames];
        output.WriteLine(ToLine(headings));

        // Every column but the first holds numbers, and is aligned to the right.
        output.WriteLine("|---|" + string.Concat(Enumerable.Repeat("---:|", headings.Length - 1)));

        foreach (var row in Rows)
        {
            string[] cells =
            [
                row.Name,
                $"{row.TimeLimit} s",
                $"{row.LongestSeconds:0.0} s",
                FormatGap(row.MeanGap),
                .. row.Gaps.Select(FormatGap),
            ];
            output.WriteLine(ToLine(cells));
        }
    }

    /// <summary>The best of the results for one shop; null if none of them has a makespan.</summary>
    private static decimal? LeastMakespan(IEnumerable<RunResult> results, int shopIndex) =>
        results.Where(result => result.Run.ShopIndex == shopIndex).Min(result => result.Makespan);

    private static double? Gap(decimal? makespan, decimal? best)
    {
        var ratio = (double?)makespan / (double?)best;
        return 100 * (ratio - 1);
    }

    private static string FormatGap(double? gap) => gap is null ? "failed" : $"{gap:0.00}";

    private static string ToLine(string?[] cells) => $"| {string.Join(" | ", cells)} |";
}
