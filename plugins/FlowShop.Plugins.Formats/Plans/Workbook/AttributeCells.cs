using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>The orders' own columns, such as product and quantity, as a workbook shows them.</summary>
internal static class AttributeCells
{
    /// <summary>The characters that they may take in a work list, which has to stay legible on one page.</summary>
    private const int RoomInWorkList = 80;

    /// <summary>A spreadsheet shows a longer number in scientific notation, which would spoil a code.</summary>
    private const int LongestNumber = 11;

    public static List<PlanColumn> All(Instance shop) =>
        [.. shop.AttributeNames.Select(name => new PlanColumn(name, row => CellOf(shop.Attribute(row.Job, name))))];

    /// <summary>As many as there is room for, in their order. Products and quantities get their room first.</summary>
    public static List<PlanColumn> ForWorkList(Schedule schedule)
    {
        var columns = All(schedule.Instance);
        var room = RoomInWorkList;
        foreach (var column in columns.OrderByDescending(SaysWhatToMake).ToList())
        {
            var width = SheetColumn.Fitting(column.Heading, PlanRow.ForEachJob(schedule).Select(column.ValueOf)).Width;
            if (width <= room)
            {
                room -= width;
            }
            else
            {
                columns.Remove(column);
            }
        }

        return columns;
    }

    private static bool SaysWhatToMake(PlanColumn column)
    {
        var heading = new Heading(column.Heading);
        return heading.Meaning == Meaning.Quantity || heading.Has(OrderWords.Product);
    }

    /// <summary>A number only if it reads back the same, so that a code such as 007 stays as it is.</summary>
    private static object? CellOf(string? text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var isNumber = decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out var number);
        var readsBack = isNumber && number.ToString("0.##########", CultureInfo.InvariantCulture) == text;
        return readsBack && text!.Length <= LongestNumber ? number : text;
    }
}
