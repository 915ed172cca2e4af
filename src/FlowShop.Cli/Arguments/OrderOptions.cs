using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>The flags that say how a list of orders becomes jobs.</summary>
internal static class OrderOptions
{
    public static Option<bool> PerPiece { get; } =
        Flag.Switch("--per-piece", "The times are for one piece, where their headings leave that open.");

    public static Option<bool> PerOrder { get; } =
        Flag.Switch("--per-order", "The times are for a whole order, where their headings leave that open.");

    public static Option<string> QuantityColumn { get; } =
        Flag.WithValue("--quantity-column", "COLUMN|none", "The number of pieces of each order.");

    public static Option<string> Routings { get; } =
        Flag.WithValue("--routings", "FILE", "A table with the times of each product. The input lists the orders.");

    public static Option<string> RoutingsSheet { get; } =
        Flag.WithValue(
            "--routings-sheet",
            "NAME|N|none",
            "Its sheet, in that file or in the input. Default: one that has times for the orders' products."
        );

    public static Option<string> ProductColumn { get; } =
        Flag.WithValue("--product-column", "COLUMN", "The orders' products, which the routings name.");

    public static Option<string> Priority { get; } =
        Flag.WithValue(
            "--priority",
            "rank|weight|none",
            "Whether the smallest priority is most urgent, or the largest."
        );

    public static Option<bool> SkipFinished { get; } =
        Flag.Switch("--skip-finished", "Leave out the orders whose status says finished or cancelled.");

    public static Option<string> SkipStatus { get; } =
        Flag.WithValue("--skip-status", "A,B|none", "Leave out the orders with these statuses, or plan them all.");

    /// <summary>As the help lists them.</summary>
    public static IEnumerable<Option> All =>
        [
            PerPiece,
            PerOrder,
            QuantityColumn,
            Routings,
            RoutingsSheet,
            ProductColumn,
            Priority,
            SkipFinished,
            SkipStatus,
        ];

    /// <summary>Changes the options for which a flag was given.</summary>
    public static ReadOptions Override(ReadOptions options, ParseResult arguments) =>
        options with
        {
            TimeBasis = ParseBasis(arguments) ?? options.TimeBasis,
            QuantityColumn = arguments.GetValue(QuantityColumn) ?? options.QuantityColumn,
            RoutingsFile = arguments.GetValue(Routings) ?? options.RoutingsFile,
            RoutingsSheet = arguments.GetValue(RoutingsSheet) ?? options.RoutingsSheet,
            ProductColumn = arguments.GetValue(ProductColumn) ?? options.ProductColumn,
            Priority = arguments.GetChoice<PriorityKind>(Priority) ?? options.Priority,
            SkipFinished = arguments.GetValue(SkipFinished) || options.SkipFinished,
            SkipStatuses = arguments.GetValue(SkipStatus) is { } statuses
                ? SequenceText.SplitAtCommas(statuses)
                : options.SkipStatuses,
        };

    private static TimeBasis? ParseBasis(ParseResult arguments) =>
        (arguments.GetValue(PerPiece), arguments.GetValue(PerOrder)) switch
        {
            (true, true) => throw UsageError.Create($"Give {PerPiece.Name} or {PerOrder.Name}, not both."),
            (true, false) => TimeBasis.PerPiece,
            (false, true) => TimeBasis.PerOrder,
            _ => null,
        };
}
