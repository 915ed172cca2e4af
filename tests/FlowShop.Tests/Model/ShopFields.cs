using System.Collections;
using System.Globalization;
using System.Reflection;

namespace FlowShop.Tests;

/// <summary>Lists all that an <see cref="Instance"/> holds, by reflection, so that no new field is missed.</summary>
internal static class ShopFields
{
    /// <summary>The fields that a copy need not have, each with the reason.</summary>
    private static readonly string[] NotPartOfTheShop =
    [
        // Where the shop was read from, and what its reader said.
        "_source",
        "Diagnostics",
        "Locator",
        "SettingNames",
        // An index of the jobs' names.
        "_jobsByName",
        // A shop with frozen jobs exists only during a solve, and is refused wherever a shop is copied or saved.
        "Frozen",
        // The host puts a goal only on the shop that it hands to a solver.
        "GoalView",
    ];

    /// <summary>Each field's value as text, under a path such as <c>_ruleTables.Releases</c>.</summary>
    public static Dictionary<string, string> Of(Instance shop)
    {
        var fields = new Dictionary<string, string>();
        AddFields(fields, prefix: "", typeof(Instance), shop);
        return fields;
    }

    /// <summary>The number of items in a value that <see cref="Of"/> gave; 1 if it is no list.</summary>
    public static int CountItems(string value)
    {
        var count = 1;
        var depth = 0;
        foreach (var letter in value)
        {
            depth += letter == '[' ? 1 : 0;
            depth -= letter == ']' ? 1 : 0;
            count += letter == ',' && depth == 1 ? 1 : 0;
        }

        return count;
    }

    /// <summary>The owner is null for a part that the shop lacks. Its fields are still listed, as null.</summary>
    private static void AddFields(Dictionary<string, string> fields, string prefix, Type type, object owner)
    {
        foreach (var field in FieldsOf(type))
        {
            var path = prefix + NameOf(field);
            var value = owner is null ? null : field.GetValue(owner);
            if (IsClassOfTheModel(field.FieldType))
            {
                AddFields(fields, $"{path}.", field.FieldType, value);
            }
            else
            {
                fields[path] = Describe(value);
            }
        }
    }

    private static string Describe(object value) =>
        value switch
        {
            null => "null",
            string text => $"'{text}'",
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Describe))}]",
            IFormattable scalar => scalar.ToString(format: null, CultureInfo.InvariantCulture),
            bool flag => $"{flag}",
            _ => Describe(FieldsOf(value.GetType()).Select(field => field.GetValue(value))),
        };

    private static bool IsClassOfTheModel(Type type) =>
        type is { IsClass: true, IsArray: false } && type.Assembly == typeof(Instance).Assembly;

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => !NotPartOfTheShop.Contains(NameOf(field)));

    /// <summary>The compiler names the field behind a property <c>&lt;Name&gt;k__BackingField</c>.</summary>
    private static string NameOf(FieldInfo field) => field.Name.TrimStart('<').Split('>')[0];
}
