using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Writes how an input was read for a person: its tables column by column, and then the first jobs.</summary>
internal static class ReadingText
{
    private const int MostColumns = 60;
    private const int MostJobs = 5;
    private const int MostMachines = 8;

    public static void Write(TextWriter output, Reading reading, string? savedTo)
    {
        foreach (var table in reading.Tables)
        {
            WriteTable(output, table);
            output.WriteLine();
        }

        if (reading.Instance is { } shop)
        {
            output.WriteEscapedLine(ShopText.Describe(shop));
            WriteFirstJobs(output, shop);
            WriteRulesAndStart(output, shop);
            ReadingCalendarText.Write(output, shop);
        }

        if (savedTo is not null)
        {
            output.WriteLine();
            output.WriteEscapedLine(
                $"The reading is saved. Correct it if need be, and give it with {ReadingOptions.Reading.Name} {savedTo}"
            );
        }
    }

    private static void WriteTable(TextWriter output, TableReading table)
    {
        output.WriteEscapedLine($"{table.Location}: {table.Description}");

        var rows = table
            .Columns.Take(MostColumns)
            .Select(column =>
                new[]
                {
                    column.Heading,
                    string.Join(" | ", column.FirstCells),
                    DescribeRole(column),
                    column.IsGuess ? $"a guess: {column.Reason}" : column.Reason,
                }
            );
        AlignedText.Write(
            output,
            [
                ["Heading", "First rows", "Read as", "Why"],
                .. rows,
            ]
        );
        WriteRest(output, table.Columns.Count - MostColumns, "column");
    }

    private static string DescribeRole(ColumnReading column)
    {
        var unit = column.Unit is { } length ? Phrases.Unit(length) : null;
        if (column.Role != ColumnRole.Time)
        {
            var detail = column.HasDayNumbers == true ? "day numbers" : unit;
            var role = Identifier.Of(column.Role);
            return detail is null ? role : $"{role}, in {detail}";
        }

        var pieces = column.Pieces == 1 ? "a piece" : $"{column.Pieces} pieces";
        var measure = column.Basis switch
        {
            TimeBasis.Rate => unit is null ? "rate" : $"pieces per {unit.TrimEnd('s')}",
            TimeBasis.PerPiece => $"{unit ?? "time"} for {pieces}",
            TimeBasis.PerOrder => $"{unit ?? "time"} for the order",
            _ => unit ?? "time",
        };
        return column.Machine is null ? measure : $"{measure} on {column.Machine}";
    }

    private static void WriteFirstJobs(TextWriter output, Instance shop)
    {
        var columns = ColumnsOf(shop);
        var jobs = Enumerable.Range(0, Math.Min(shop.JobCount, MostJobs));
        var rows = jobs.Select(job => columns.Select(column => column.TextOf(job)).ToArray());
        AlignedText.Write(
            output,
            [
                [.. columns.Select(column => column.Heading)],
                .. rows,
            ]
        );
        WriteRest(output, shop.JobCount - MostJobs, "job");
        WriteRest(output, shop.MachineCount - MostMachines, "machine");
    }

    private static List<(string Heading, Func<int, string> TextOf)> ColumnsOf(Instance shop)
    {
        List<(string Heading, Func<int, string> TextOf)> columns = [("Job", job => shop.JobNames[job])];
        foreach (var (machine, name) in shop.MachineNames.Take(MostMachines).Index())
        {
            columns.Add((name, job => Phrases.Amount(shop.ToTime(shop.Time(job, machine)))));
        }

        AddIf(shop.Weights.ContainsAnyExcept(shop.Weights[0]), "Weight", job => $"{shop.ToWeight(shop.Weights[job])}");
        AddIf(shop.Rules.HasFlag(ShopRules.Releases), "Release", job => shop.Moment(shop.ReleaseTick(job)));
        AddIf(shop.HasDueDates, "Due", job => DueDate(shop.DueTick(job)));
        AddIf(shop.HasDeadlines, "Deadline", job => DueDate(shop.DeadlineTick(job)));
        AddIf(shop.FamilyNames.Count > 0, "Family", job => shop.FamilyNames[shop.FamilyOf(job)]);
        return columns;

        void AddIf(bool isGiven, string heading, Func<int, string> textOf)
        {
            if (isGiven)
            {
                columns.Add((heading, textOf));
            }
        }

        string DueDate(long? tick) => tick is null ? "" : shop.DueDate(tick.Value);
    }

    private static void WriteRulesAndStart(TextWriter output, Instance shop)
    {
        if (shop.Rules != ShopRules.None)
        {
            output.WriteEscapedLine($"Rules: {string.Join(", ", Identifier.OfRules(shop.Rules))}.");
        }

        if (shop.Clock is { } clock)
        {
            var zone = clock.TimeZone is null ? "" : $" in {clock.TimeZone}";
            output.WriteLine(
                $"The plan starts at {clock.Format(time: 0)}{zone}, and times are in {Phrases.Unit(clock.Unit)}."
            );
        }
    }

    private static void WriteRest(TextWriter output, int count, string noun)
    {
        if (count > 0)
        {
            output.WriteLine($"  and {Phrases.Count(count, $"more {noun}")}");
        }
    }
}
