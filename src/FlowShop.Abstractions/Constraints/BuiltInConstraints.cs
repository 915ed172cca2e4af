namespace FlowShop;

/// <summary>The ids of the constraints that are part of a shop.</summary>
internal static class BuiltInConstraints
{
    public const string Deadline = "deadline";
    public const string Precedence = "precedence";
    public const string First = "first";
    public const string Last = "last";

    public static bool Has(string id) => id is Deadline or Precedence or First or Last;

    /// <summary>Those that a shop has.</summary>
    public static List<string> Of(Instance shop)
    {
        var tables = shop.Constraints;
        string?[] ids =
        [
            tables.Deadlines is null ? null : Deadline,
            tables.Predecessors is null ? null : Precedence,
            tables.First is null ? null : First,
            tables.Last is null ? null : Last,
        ];
        return [.. ids.OfType<string>()];
    }
}
