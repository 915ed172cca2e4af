using System.Text.Json;

namespace FlowShop;

/// <summary>How FlowShop's enumerations are spelt on the command line, in configuration and in JSON.</summary>
public static class Identifier
{
    /// <summary>The spelling of a value: <c>WeightedCompletion</c> is <c>weighted-completion</c>.</summary>
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The spellings of all values.</summary>
    public static IReadOnlyList<string> All<TEnum>()
        where TEnum : struct, Enum => [.. Enum.GetValues<TEnum>().Select(Of)];

    /// <summary>The spelling of each rule in a set.</summary>
    public static IReadOnlyList<string> OfRules(ShopRules rules) =>
        [.. Enum.GetValues<ShopRules>().Where(rule => rule > 0 && rules.HasFlag(rule)).Select(Of)];

    /// <summary>The value with this spelling in any letter case, or null.</summary>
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
