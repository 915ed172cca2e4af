namespace FlowShop.Cli;

/// <summary>Writes a shop's calendar as it was understood, so that a person can hold it against their own.</summary>
internal static class ReadingCalendarText
{
    private const int MostRows = 60;

    public static void Write(TextWriter output, Instance shop)
    {
        var rows = RowsOf(shop);
        if (rows.Count > 0)
        {
            output.WriteLine();
            output.WriteLine("Calendar:");
            AlignedText.Write(
                output,
                [
                    ["Machine", "Status", "When"],
                    .. rows.Take(MostRows),
                ]
            );
        }

        if (rows.Count > MostRows)
        {
            output.WriteLine($"  and {Phrases.Count(rows.Count - MostRows, "more row")}");
        }

        var machines = Enumerable.Range(0, shop.MachineCount).ToList();
        var withOwnHours = shop.CalendarRows.Where(row => !row.IsClosed).Select(row => row.Machine).Distinct().ToList();
        if (withOwnHours.Remove(null) && withOwnHours.Count > 0)
        {
            WriteList(output, "Open only in their own hours", withOwnHours.OfType<string>());
        }

        WriteList(output, "Unbroken", machines.Where(shop.IsUnbroken).Select(machine => shop.MachineNames[machine]));
        WriteList(output, "Transport", machines.Where(machine => shop.TransportTicks[machine] > 0).Select(WayFrom));

        string WayFrom(int machine)
        {
            var time = Phrases.Amount(shop.ToTime(shop.TransportTicks[machine]));
            return $"{time} from {shop.MachineNames[machine]} to {shop.MachineNames[machine + 1]}";
        }
    }

    private static List<string[]> RowsOf(Instance shop)
    {
        var rows = new List<string[]>();
        foreach (var row in shop.CalendarRows)
        {
            var endsNextDay = row.To <= row.From && row.To != TimeOnly.MinValue;
            var when = endsNextDay ? $"{row}, into the next day" : $"{row}";
            rows.Add([row.Machine ?? "all", row.IsClosed ? "closed" : "open", when]);
        }

        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            foreach (var closed in shop.ClosedTimesOf(machine))
            {
                rows.Add([name, "closed", $"from {Moment(closed.Start)} to {Moment(closed.End)}"]);
            }
        }

        return rows;

        string Moment(long tick) => shop.Clock?.Format(shop.ToTime(tick)) ?? Phrases.Amount(shop.ToTime(tick));
    }

    private static void WriteList(TextWriter output, string title, IEnumerable<string> items)
    {
        if (string.Join(", ", items) is { Length: > 0 } text)
        {
            output.WriteEscapedLine($"{title}: {text}.");
        }
    }
}
