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
        }
        else
        {
            json.WriteString("status", "error");
        }

        ResultJson.WriteMember(json, "tables", reading.Tables.Select(MembersOf));
    }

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
