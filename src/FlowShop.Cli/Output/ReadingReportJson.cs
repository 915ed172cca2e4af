using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>Writes the members of the JSON of <c>read</c>.</summary>
internal static class ReadingReportJson
{
    public static void Write(Utf8JsonWriter json, Reading reading)
    {
        if (reading.Instance is { } shop)
        {
            ResultJson.WriteInstance(json, shop);
            ResultJson.WriteMember(json, "machines", shop.MachineNames);
            WriteCalendar(json, shop);
        }
        else
        {
            json.WriteString("status", "error");
        }

        ResultJson.WriteMember(json, "tables", reading.Tables.Select(MembersOf));
    }

    private static void WriteCalendar(Utf8JsonWriter json, Instance shop)
    {
        var machines = Enumerable.Range(0, shop.MachineCount).ToList();
        var closed = machines.SelectMany(machine =>
            shop.ClosedTimesOf(machine).Select(time => MembersOf(shop, machine, time))
        );
        var unbroken = machines.Where(shop.IsUnbroken).Select(machine => shop.MachineNames[machine]);
        var transport = machines.SkipLast(1).Select(machine => shop.ToTime(shop.TransportTicks[machine]));
        ResultJson.WriteMember(json, "calendar", shop.CalendarRows.Select(MembersOf));
        ResultJson.WriteMember(json, "closed", closed);
        ResultJson.WriteMember(json, "unbroken", unbroken);
        ResultJson.WriteMember(json, "transport", transport);
    }

    private static Dictionary<string, object?> MembersOf(CalendarRow row) =>
        new()
        {
            ["machine"] = row.Machine,
            ["days"] = $"{row.Days}",
            ["from"] = FormattableString.Invariant($"{row.From:HH:mm:ss}"),
            ["to"] = FormattableString.Invariant($"{row.To:HH:mm:ss}"),
            ["status"] = row.IsClosed ? "closed" : "open",
        };

    private static Dictionary<string, object?> MembersOf(Instance shop, int machine, TickRange time) =>
        new()
        {
            ["machine"] = shop.MachineNames[machine],
            ["from"] = shop.ToTime(time.Start),
            ["to"] = shop.ToTime(time.End),
        };

    private static Dictionary<string, object?> MembersOf(TableReading table) =>
        new()
        {
            ["file"] = table.Location.File,
            ["sheet"] = table.Location.Sheet,
            ["description"] = table.Description,
            ["columns"] = table.Columns.Select(MembersOf),
        };

    private static Dictionary<string, object?> MembersOf(ColumnReading column) =>
        new()
        {
            ["heading"] = column.Heading,
            ["role"] = Identifier.Of(column.Role),
            ["machine"] = column.Machine,
            ["unitSeconds"] = column.Unit?.TotalSeconds,
            ["basis"] = column.Basis is { } basis ? Identifier.Of(basis) : null,
            ["pieces"] = column.Pieces,
            ["reason"] = column.Reason,
            ["guess"] = column.IsGuess,
            ["firstCells"] = column.FirstCells,
        };
}
