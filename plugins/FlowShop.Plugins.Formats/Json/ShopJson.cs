namespace FlowShop.Plugins.Formats;

/// <summary>What the writer and the reader of FlowShop's own JSON for a shop must agree on.</summary>
/// <remarks>
/// <para>The file shop.schema.json describes the format. What is written reads back exactly.</para>
/// <para>
/// Each rule has a <c>Write…</c> method in <see cref="ShopJsonWriter"/>, and a <c>Read…</c> method of the same name in
/// <see cref="ShopJsonReader"/>. A new rule needs such a pair, and its keys both here and in the schema.
/// A rule that has no numbers needs only a place in <see cref="Switches"/> and in the schema.
/// </para>
/// </remarks>
internal static class ShopJson
{
    public const int FormatVersion = 1;

    /// <summary>The rules that the list <c>rules</c> turns on. The others follow from a shop's numbers.</summary>
    public const ShopRules Switches = ShopRules.Blocking | ShopRules.NoWait | ShopRules.SkipZeros;

    /// <summary>The keys that a shop may have.</summary>
    public static readonly string[] ShopKeys =
    [
        "$schema",
        "formatVersion",
        "name",
        "machines",
        "rules",
        "start",
        "unitSeconds",
        "timeZone",
        "cutTimes",
        "calendar",
        "closed",
        "unbroken",
        "transport",
        "now",
        "progress",
        "first",
        "last",
        "jobs",
        "setups",
    ];

    /// <summary>The keys that an item of <c>jobs</c> may have.</summary>
    public static readonly string[] JobKeys =
    [
        "name",
        "weight",
        "release",
        "due",
        "deadline",
        "after",
        "family",
        "attributes",
        "times",
    ];

    /// <summary>The keys that an item of <c>setups</c> may have.</summary>
    public static readonly string[] SetupKeys = ["machine", "between", "first", "times"];

    /// <summary>The keys that an item of <c>calendar</c> may have.</summary>
    public static readonly string[] CalendarKeys = ["machine", "days", "from", "to", "status"];

    /// <summary>The keys that an item of <c>closed</c> may have.</summary>
    public static readonly string[] ClosedKeys = ["machine", "from", "to"];

    /// <summary>The keys that an item of <c>progress</c> may have.</summary>
    public static readonly string[] ProgressKeys = ["job", "machine", "start", "end", "setupDone"];
}
