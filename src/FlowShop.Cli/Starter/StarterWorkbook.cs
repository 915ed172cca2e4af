using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace FlowShop.Cli;

/// <summary>Writes the sheets of the starter as an .xlsx file.</summary>
internal static class StarterWorkbook
{
    public static async Task<byte[]> WriteAsync(List<StarterSheet> sheets)
    {
        using var content = new MemoryStream();
        var format = new SpreadCheetahOptions { DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd hh:mm") };
        await using var book = await Spreadsheet.CreateNewAsync(content, format);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var sheet in sheets)
        {
            string[] headings = [.. sheet.Rows[0].Cast<string>()];
            await book.StartWorksheetAsync(sheet.Name, OptionsOf(sheet));
            await book.AddHeaderRowAsync(headings, bold);
            foreach (var row in sheet.Rows.Skip(1))
            {
                await book.AddRowAsync(Array.ConvertAll(row, ToCell));
            }
        }

        await book.FinishAsync();
        return content.ToArray();
    }

    private static WorksheetOptions OptionsOf(StarterSheet sheet)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (var column = 0; column < sheet.Rows[0].Length; column++)
        {
            // The library counts columns from 1.
            options.Column(column + 1).Width = sheet.Widths[Math.Min(column, sheet.Widths.Length - 1)];
        }

        return options;
    }

    private static DataCell ToCell(object? value) =>
        value switch
        {
            string text => new DataCell(text),
            int number => new DataCell(number),
            double number => new DataCell(number),
            DateTime date => new DataCell(date),
            _ => default,
        };
}
