namespace FlowShop.Tests;

/// <summary>What tests ask of a shop that was read.</summary>
internal static class ReadShops
{
    public static List<string> Warnings(this Instance shop) => MessagesOf(shop, Severity.Warning);

    public static List<string> Notes(this Instance shop) => MessagesOf(shop, Severity.Info);

    public static Instance ReadBook(this FlowShopEngine engine, byte[] book, ReadOptions options = null) =>
        engine.ReadStream(new MemoryStream(book), "book", options);

    /// <summary>Each job's due date, with a dash for none.</summary>
    public static string DueDates(this Instance shop) =>
        string.Join(
            ' ',
            Enumerable
                .Range(0, shop.JobCount)
                .Select(job => shop.DueTick(job) is { } due ? FormattableString.Invariant($"{shop.ToTime(due)}") : "-")
        );

    /// <summary>The calendar's rows, as in "Mon-Fri 06:00-14:00 | Paint closed 2027-01-13".</summary>
    public static string Calendar(this Instance shop) =>
        string.Join(
            " | ",
            shop.CalendarRows.Select(row => $"{row.Machine} {(row.IsClosed ? "closed " : "")}{row}".Trim())
        );

    private static List<string> MessagesOf(Instance shop, Severity severity) =>
        [
            .. shop
                .Diagnostics.Where(diagnostic => diagnostic.Severity == severity)
                .Select(diagnostic => diagnostic.Message),
        ];
}
