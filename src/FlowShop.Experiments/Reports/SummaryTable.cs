using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>Makes the table of variants as cells of text: a row of headings, then a row for each variant.</summary>
internal static class SummaryTable
{
    /// <summary>A mean time below this gets five decimals instead of three.</summary>
    private const double ShortSeconds = 0.01;

    public static List<string[]> Of(ComparisonReport report)
    {
        var interval = InvariantText.ConfidenceInterval(report.Alpha);
        List<string[]> rows =
        [
            ["Variant", "Deviation", interval, "Win/tie/loss", "Failed", "Time (s)", "p (Holm)", "Verdict"],
        ];
        foreach (var summary in report.Variants)
        {
            var comparison = report.Comparisons.FirstOrDefault(comparison => comparison.Variant == summary.Variant);
            rows.Add(RowOf(summary, comparison));
        }

        return rows;
    }

    /// <summary>
    /// The variants' speeds, so that slow code is not taken for a poor idea. Null if none counts any.
    /// </summary>
    public static string? DescribeSpeeds(ComparisonReport report)
    {
        var speeds = report
            .Variants.Where(summary => summary.IterationsPerSecond is not null)
            .Select(summary => FormattableString.Invariant($"{summary.Variant} {summary.IterationsPerSecond:N0}"))
            .ToList();
        return speeds.Count > 0 ? $"Iterations a second: {string.Join("; ", speeds)}." : null;
    }

    /// <param name="summary">How the variant did.</param>
    /// <param name="comparison">Its verdict; null for the baseline.</param>
    private static string[] RowOf(VariantSummary summary, VariantComparison? comparison) =>
        [
            summary.Variant,
            summary.Deviation is null ? "" : InvariantText.Percent(summary.Deviation.Mean),
            IntervalCell(summary.Deviation),
            comparison is null ? "" : $"{summary.Wins}/{summary.Ties}/{summary.Losses}",
            $"{summary.FailedRuns}",
            SecondsCell(summary.MeanSeconds),
            comparison is null ? "" : InvariantText.PValue(comparison.PValue),
            comparison is null ? "baseline" : Identifier.Of(comparison.Verdict),
        ];

    private static string IntervalCell(Percentage? deviation) =>
        deviation is { Low: { } low, High: { } high }
            ? $"{InvariantText.Percent(low)} to {InvariantText.Percent(high)}"
            : "";

    private static string SecondsCell(double? seconds)
    {
        var format = seconds < ShortSeconds ? "0.00000" : "0.000";
        return seconds?.ToString(format, CultureInfo.InvariantCulture) ?? "";
    }
}
