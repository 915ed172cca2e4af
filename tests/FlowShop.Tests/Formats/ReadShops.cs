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

    private static List<string> MessagesOf(Instance shop, Severity severity) =>
        [
            .. shop
                .Diagnostics.Where(diagnostic => diagnostic.Severity == severity)
                .Select(diagnostic => diagnostic.Message),
        ];
}
