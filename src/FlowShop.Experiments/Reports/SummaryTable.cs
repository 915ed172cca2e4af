using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>A row of text for each variant.</summary>
internal static class SummaryTable
{
    public static List<string[]> Of(ComparisonReport report) =>
        [
            [
                "Variant",
                "Deviation",
                FormattableString.Invariant($"{100 * (1 - report.Alpha):0.##}% CI"),
                "Win/tie/loss",
                "Failed",
                "Time (s)",
                "p (Holm)",
                "Verdict",
            ],
            .. report.Variants.Select(summary =>
                Row(summary, report.Comparisons.FirstOrDefault(found => found.Variant == summary.Variant))
            ),
        ];

    private static string[] Row(VariantSummary summary, VariantComparison? found) =>
        [
            summary.Variant,
            summary.Deviation is null ? "" : Words.Percent(summary.Deviation.Mean),
            summary.Deviation is { Low: { } low, High: { } high }
                ? $"{Words.Percent(low)} to {Words.Percent(high)}"
                : "",
            found is null ? "" : $"{summary.Wins}/{summary.Ties}/{summary.Losses}",
            $"{summary.FailedRuns}",
            summary.MeanSeconds?.ToString(
                summary.MeanSeconds < 0.01 ? "0.00000" : "0.000",
                CultureInfo.InvariantCulture
            ) ?? "",
            found is null ? "" : Words.Chance(found.PValue).TrimStart('=', ' '),
            found is null ? "baseline" : Identifier.Of(found.Verdict),
        ];
}
