using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>The mean deviations, with a row for each size and a column for each variant.</summary>
internal sealed class DeviationTable(ComparisonReport report)
{
    private const int LatexDecimals = 2;

    private readonly List<VariantSummary[]> _sizes = [.. report.BySize.Chunk(report.Variants.Count)];

    public void WriteCsv(Stream stream)
    {
        using var csv = new CsvFile(stream);
        csv.WriteRow(["size", "instances", .. report.Variants.Select(summary => CsvFile.TextCell(summary.Variant))]);
        foreach (var row in _sizes.Append([.. report.Variants]))
        {
            var deviations = row.Select(summary =>
                CsvFile.NumberCell(summary.Deviation?.Mean, CsvFile.UpToSixDecimals)
            );
            csv.WriteRow([row[0].Size ?? "all", CsvFile.NumberCell(row[0].Instances), .. deviations]);
        }
    }

    /// <summary>A <c>tabular</c> that needs no package.</summary>
    public string ToLatex()
    {
        var headings = report.Variants.Select(summary => Escape(summary.Variant));
        string[] lines =
        [
            "% Mean deviation in percent. The best of a row is bold. A dagger marks a failed run.",
            $@"\begin{{tabular}}{{l{new string('r', report.Variants.Count)}}}",
            @"\hline",
            Row(@"$n \times m$", headings),
            @"\hline",
            .. _sizes.Select(row =>
                Row($"${row[0].Size!.Replace("×", @" \times ", StringComparison.Ordinal)}$", Cells(row))
            ),
            @"\hline",
            Row("All", Cells(report.Variants)),
            @"\hline",
            @"\end{tabular}",
        ];
        return $"{string.Join('\n', lines)}\n";
    }

    private static string Row(string label, IEnumerable<string> cells) => $@"{label} & {string.Join(" & ", cells)} \\";

    private static IEnumerable<string> Cells(IReadOnlyList<VariantSummary> row)
    {
        var best = row.Min(Rounded);
        foreach (var summary in row)
        {
            var number = Rounded(summary)?.ToString($"F{LatexDecimals}", CultureInfo.InvariantCulture) ?? "{}";
            var dagger = summary.FailedRuns > 0 ? @"^\dagger" : "";
            yield return Rounded(summary) == best ? $@"$\mathbf{{{number}}}{dagger}$" : $"${number}{dagger}$";
        }
    }

    private static decimal? Rounded(VariantSummary summary) =>
        summary.Deviation is { } deviation
            ? decimal.Round(decimal.CreateSaturating(deviation.Mean), LatexDecimals)
            : null;

    /// <summary>Keeps a user's text from acting as a command.</summary>
    private static string Escape(string text) =>
        string.Concat(
            text.Select(character =>
                character switch
                {
                    '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
                    '\\' => @"\textbackslash{}",
                    '~' => @"\textasciitilde{}",
                    '^' => @"\textasciicircum{}",
                    '<' => @"\textless{}",
                    '>' => @"\textgreater{}",
                    '|' => @"\textbar{}",
                    _ => char.IsControl(character) ? " " : $"{character}",
                }
            )
        );
}
