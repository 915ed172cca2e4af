using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Reads the variants in an experiment's file.</summary>
internal static class VariantJson
{
    private static readonly string[] Keys = [.. VariantGrid.Roles, "variant", "options"];

    /// <summary>Reads a list of configured variants' names, or an object with a member for each variant.</summary>
    public static List<Variant> ReadAll(JsonField variants)
    {
        if (variants.IsList)
        {
            return [.. variants.Items().Select(item => Read(item.AsText(), item))];
        }

        return variants.Members("'variants'").ConvertAll(member => Read(member.Key, member));
    }

    /// <summary>Reads the name of a configured variant, or an object of choices.</summary>
    private static Variant Read(string name, JsonField definition)
    {
        if (definition.Value.ValueKind == JsonValueKind.String)
        {
            return new Variant(name, new SolveRequest { Variant = definition.AsText() });
        }

        var variant = new Variant(name, new SolveRequest());
        foreach (var field in definition.Members($"The variant '{name}'"))
        {
            var key = field.MatchKey(Keys) ?? throw UnknownKey(name, field);
            variant = key switch
            {
                "variant" => variant with { Request = variant.Request with { Variant = field.AsText() } },
                "options" => WithOptions(variant, field),
                var role => WithChoice(variant, field with { Key = role }),
            };
        }

        return variant;
    }

    private static InputException UnknownKey(string variantName, JsonField field)
    {
        var belongsAtTop = field.MatchKey(ExperimentFile.Keys) is not null;
        var remedy = belongsAtTop ? "Move it to the top: all variants share it." : Spelling.Suggest(field.Key, Keys);
        return field.Error($"The variant '{variantName}' has the unknown key '{field.Key}'. {remedy}");
    }

    /// <summary>
    /// Takes both <c>"beam.memory": 256</c>, as on the command line, and <c>"beam": { "memory": 256 }</c>.
    /// </summary>
    private static Variant WithOptions(Variant variant, JsonField options)
    {
        foreach (var field in options.Members("'options'"))
        {
            var namesAnOption = field.Key.Contains('.', StringComparison.Ordinal);
            if (namesAnOption)
            {
                variant = WithChoice(variant, field);
                continue;
            }

            foreach (var option in field.Members($"The options of '{field.Key}'"))
            {
                variant = WithChoice(variant, option with { Key = $"{field.Key}.{option.Key}" });
            }
        }

        return variant;
    }

    private static Variant WithChoice(Variant variant, JsonField choice) =>
        VariantGrid.WithChoice(variant, choice.Key, choice.AsTexts(), choice.IsList);
}
