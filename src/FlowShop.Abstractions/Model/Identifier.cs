using System.Text.Json;

namespace FlowShop;

/// <summary>How FlowShop's enumerations are written on the command line, in configuration and in JSON.</summary>
public static class Identifier
{
    /// <summary>The identifier of a value: <c>WeightedCompletion</c> is <c>weighted-completion</c>.</summary>
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The identifiers of all values.</summary>
    public static IReadOnlyList<string> All<TEnum>()
        where TEnum : struct, Enum => [.. Enum.GetValues<TEnum>().Select(Of)];

    /// <summary>The identifier of each rule in a set.</summary>
    public static IReadOnlyList<string> OfRules(ShopRules rules)
    {
        var singleRules = Enum.GetValues<ShopRules>().Where(rule => rule is not (ShopRules.None or ShopRules.All));
        return [.. singleRules.Where(rule => rules.HasFlag(rule)).Select(Of)];
    }

    /// <summary>The value with this identifier in any letter case, or null.</summary>
    public static TEnum? Parse<TEnum>(string? text)
        where TEnum : struct, Enum
    {
        foreach (var value in Enum.GetValues<TEnum>())
        {
            if (Of(value).Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
