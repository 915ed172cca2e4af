using System.Collections;
using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>Copies a solver's details into values that cannot change and that have a JSON form.</summary>
internal static class DetailsCheck
{
    private const int DeepestNesting = 16;

    public static Solution Freeze(Solution solution, PluginGuard guard)
    {
        return new Solution(solution.Sequence.AsSpan())
        {
            LowerBound = solution.LowerBound,
            Guarantee = solution.Guarantee,
            Details = solution.Details?.ToDictionary(detail => detail.Key, detail => Copy(detail.Key, detail.Value, 0))
                ?? [],
        };

        object? Copy(string name, object? value, int depth) =>
            value switch
            {
                _ when depth > DeepestNesting => throw guard.Reject(
                    $"gave the detail '{name}', which is nested more than {DeepestNesting} deep"
                ),
                null or bool or string or int or long or decimal => value,
                double or float => Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number
                && double.IsFinite(number)
                    ? number
                    : null,
                byte or sbyte or short or ushort or uint or ulong => Convert.ToDecimal(
                    value,
                    CultureInfo.InvariantCulture
                ),
                IDictionary members => members
                    .Keys.Cast<object>()
                    .ToDictionary(
                        key => Convert.ToString(key, CultureInfo.InvariantCulture)!,
                        key => Copy(name, members[key], depth + 1)
                    )
                    .AsReadOnly(),
                IEnumerable items => items
                    .Cast<object?>()
                    .Select(item => Copy(name, item, depth + 1))
                    .ToList()
                    .AsReadOnly(),
                _ => throw guard.Reject(
                    $"gave the detail '{name}' as a {value.GetType().Name}, where only booleans, numbers, texts, lists and dictionaries are allowed"
                ),
            };
    }
}
