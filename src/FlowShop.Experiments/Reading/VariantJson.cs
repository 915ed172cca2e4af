using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Reads the variants in an experiment's file.</summary>
internal static class VariantJson
{
    private static readonly string[] Keys = [.. VariantGrid.Roles, "variant", "options", "command"];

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
                "command" => variant with { Command = ReadCommand(field) },
                "options" => field.OptionFields().Aggregate(variant, WithChoice),
                var role => WithChoice(variant, field with { Key = role }),
            };
        }

        return variant;
    }

    /// <summary>An argument is passed on as it is, with any spaces around it.</summary>
    private static List<string> ReadCommand(JsonField command)
    {
        if (!command.IsList)
        {
            throw command.Error(
                "No shell splits a 'command'. Write it as a list: [\"python3\", \"mine.py\", \"{file}\"]."
            );
        }

        return [.. command.Items().Select(word => word.AsExactText())];
    }

    private static InputException UnknownKey(string variantName, JsonField field)
    {
        var belongsAtTop = field.MatchKey(ExperimentFile.Keys) is not null;
        var remedy = belongsAtTop ? "Move it to the top: all variants share it." : Spelling.Suggest(field.Key, Keys);
        return field.Error($"The variant '{variantName}' has the unknown key '{field.Key}'. {remedy}");
    }

    private static Variant WithChoice(Variant variant, JsonField choice) =>
        VariantGrid.WithChoice(variant, choice.Key, choice.AsTexts(), choice.IsList);
}
