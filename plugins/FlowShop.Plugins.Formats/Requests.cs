namespace FlowShop.Plugins.Formats;

/// <summary>Forwards the table readers' calls to the classes that do the work.</summary>
internal static class Requests
{
    public static void RefuseUnused(
        ReaderContext context,
        string kind,
        bool hasSheets = false,
        bool hasColumns = false,
        bool hasInstances = false
    ) => UnusedSettings.Refuse(context, kind, hasSheets, hasColumns, hasInstances);

    public static void RequireWithinLimit(ReaderContext context, long operations) =>
        InputLimits.CheckOperations(context, operations);

    public static void RequireSetupsWithinLimit(ReaderContext context, int families, int machines) =>
        InputLimits.CheckSetups(context, families, machines);

    public static InputException JobShop(string finding, Location? place = null) => Refusals.JobShop(finding, place);

    public static string List(IEnumerable<string> texts, int most = 8) => Quoting.List(texts, most);

    public static string Quote(string text) => Quoting.Quote(text);

    public static int Pick(string wanted, IReadOnlyList<string> names, string noun) =>
        NameOrNumber.Pick(wanted, names, noun);
}
