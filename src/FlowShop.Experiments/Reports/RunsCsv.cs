using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace FlowShop.Experiments;

/// <summary>Writes <c>runs.csv</c>: a row for each stored run of the experiment as it now stands.</summary>
internal static class RunsCsv
{
    private const int BufferSize = 64 * 1024;
    private const string UpToSixDecimals = "0.######";

    /// <summary>
    /// Semicolons and tabs are quoted too, so that a spreadsheet which splits at them finds no formula after one.
    /// </summary>
    private static readonly SearchValues<char> CharactersToQuote = SearchValues.Create(",;\t\"\r\n");

    private static readonly string[] Headings =
    [
        "variant",
        "instance",
        "seed",
        "value",
        "status",
        "lowerBound",
        "reference",
        "deviation",
        "seconds",
        "jobs",
        "machines",
        "failure",
        "sequence",
    ];

    public static void Write(Stream stream, ResolvedExperiment experiment, StoredRuns stored, InstanceScores scores)
    {
        // A spreadsheet knows UTF-8 by its byte-order mark.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true);
        var text = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);

        WriteRow(csv, Headings);
        for (var variant = 0; variant < experiment.Variants.Count; variant++)
        {
            for (var instance = 0; instance < experiment.Instances.Count; instance++)
            {
                foreach (var run in stored.RecordsOf(variant, instance))
                {
                    WriteRow(csv, CellsOf(run, experiment.Instances[instance], scores[instance]));
                }
            }
        }
    }

    /// <param name="run">The run.</param>
    /// <param name="instance">Its instance.</param>
    /// <param name="score">The instance's score; null if other runs on it are missing.</param>
    private static string[] CellsOf(RunRecord run, ResolvedInstance instance, InstanceScore? score)
    {
        var deviation = run.Value is { } value ? score?.DeviationOfValue((double)value) : null;
        return
        [
            TextCell(run.Variant),
            TextCell(instance.Name),
            NumberCell(run.Seed),
            NumberCell(run.Value),
            StatusOf(run),
            NumberCell(run.LowerBound),
            NumberCell(score?.Reference ?? instance.Reference),
            NumberCell(deviation, UpToSixDecimals),
            NumberCell(run.Seconds, UpToSixDecimals),
            NumberCell(instance.Shop.JobCount),
            NumberCell(instance.Shop.MachineCount),
            TextCell(run.Failure ?? ""),
            TextCell(Encoding.UTF8.GetString(run.Sequence ?? [])),
        ];
    }

    private static string StatusOf(RunRecord run)
    {
        if (run.HasFailed)
        {
            return "failed";
        }

        return run.Value == run.LowerBound ? "optimal" : "feasible";
    }

    private static void WriteRow(CsvWriter csv, string[] cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell, shouldQuote: cell.AsSpan().ContainsAny(CharactersToQuote));
        }

        csv.NextRecord();
    }

    /// <summary>A spreadsheet would run a cell that begins like a formula. An apostrophe keeps it text.</summary>
    private static string TextCell(string text)
    {
        var beginsLikeFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        return beginsLikeFormula ? $"'{text}" : text;
    }

    private static string NumberCell(IFormattable? number, string? format = null) =>
        number?.ToString(format, CultureInfo.InvariantCulture) ?? "";
}
