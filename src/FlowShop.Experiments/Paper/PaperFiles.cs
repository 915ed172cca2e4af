using System.Text;

namespace FlowShop.Experiments;

/// <summary>Writes the folder <c>for-paper</c>: tables, figures and a paragraph of method.</summary>
internal static class PaperFiles
{
    public static void Write(ResultsFolder folder, ComparisonReport report)
    {
        var table = new DeviationTable(report);
        var files = new Dictionary<string, Action<Stream>>
        {
            ["deviations.csv"] = table.WriteCsv,
            ["deviations.tex"] = Text(table.ToLatex()),
            ["method.txt"] = Text(MethodParagraph.Of(report)),
        };
        foreach (var (name, svg) in Figures.Of(report))
        {
            files[name] = Text(svg);
        }

        if (report.Ranking is { } ranking)
        {
            files["critical-difference.svg"] = Text(new CriticalDifferenceDiagram(report).ToSvg());
            files["pairs.csv"] = stream => WritePairs(stream, report, ranking);
        }

        // A figure of an earlier report must not pass for one of this.
        folder.RemoveFromPaperFolder(name => !files.ContainsKey(name) && IsOurs(name));
        foreach (var (name, write) in files)
        {
            folder.ReplaceFile(Path.Combine(ResultsFolder.PaperFolder, name), write);
        }
    }

    private static bool IsOurs(string name) => name is "critical-difference.svg" or "pairs.csv" || Figures.IsName(name);

    private static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void WritePairs(Stream stream, ComparisonReport report, Ranking ranking)
    {
        using var csv = new CsvFile(stream);
        csv.WriteRow(["variant", "other", "meanRank", "otherMeanRank", "pValue"]);
        for (var variant = 0; variant < ranking.PairPValues.Count; variant++)
        {
            for (var other = variant + 1; other < ranking.PairPValues.Count; other++)
            {
                csv.WriteRow([
                    CsvFile.TextCell(report.Variants[variant].Variant),
                    CsvFile.TextCell(report.Variants[other].Variant),
                    CsvFile.NumberCell(ranking.MeanRanks[variant], CsvFile.UpToSixDecimals),
                    CsvFile.NumberCell(ranking.MeanRanks[other], CsvFile.UpToSixDecimals),
                    CsvFile.NumberCell(ranking.PairPValues[variant][other], CsvFile.UpToSixDecimals),
                ]);
            }
        }
    }
}
