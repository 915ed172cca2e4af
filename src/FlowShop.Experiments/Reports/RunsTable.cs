using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace FlowShop.Experiments;

/// <summary>Writes <c>runs.csv</c>: a row for each stored run of the experiment as it now stands.</summary>
internal static class RunsTable
{
    // Also a spreadsheet that splits at semicolons or tabs must not find a formula after one.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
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

    public static void Write(Stream stream, Plan plan, Ledger ledger, Scores scores)
    {
        // With a byte-order mark, by which a spreadsheet knows UTF-8.
        using var csv = new CsvWriter(
            new StreamWriter(stream, new UTF8Encoding(true), 1 << 16, leaveOpen: true),
            CultureInfo.InvariantCulture
        );
        WriteRow(csv, Headings);
        foreach (var (trial, run) in Enumerable.Range(0, plan.Variants.Count).SelectMany(ledger.RunsOf))
        {
            var (instance, score) = (plan.Instances[trial.Instance], scores[trial.Instance]);
            WriteRow(
                csv,
                [
                    Text(run.Variant),
                    Text(instance.Name),
                    Number(run.Seed),
                    Number(run.Value),
                    run.Value is null ? "failed"
                    : run.Value == run.LowerBound ? "optimal"
                    : "feasible",
                    Number(run.LowerBound),
                    Number(score?.Reference ?? instance.Reference),
                    Number(run.Value is { } value ? score?.DeviationOf((double)value) : null, "0.######"),
                    Number(run.Seconds, "0.######"),
                    Number(instance.Shop.JobCount),
                    Number(instance.Shop.MachineCount),
                    Text(run.Failure ?? ""),
                    Text(Encoding.UTF8.GetString(run.Sequence ?? [])),
                ]
            );
        }
    }

    private static void WriteRow(CsvWriter csv, string[] cells)
    {
        Array.ForEach(cells, cell => csv.WriteField(cell, cell.AsSpan().ContainsAny(NeedQuotes)));
        csv.NextRecord();
    }

    /// <summary>A spreadsheet would run a cell that begins like a formula. An apostrophe keeps it text.</summary>
    private static string Text(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;

    private static string Number(IFormattable? number, string? format = null) =>
        number?.ToString(format, CultureInfo.InvariantCulture) ?? "";
}
