using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>
/// Reads the <c>space</c> of an experiment's file. It is written like a variant, and may have ranges.
/// </summary>
internal static class SpaceJson
{
    private static readonly string[] Keys = [.. VariantGrid.Roles, "options"];
    private static readonly string[] KeysOfRange = ["from", "to", "log"];

    public static List<Parameter> Read(JsonField space)
    {
        var parameters = new List<Parameter>();
        foreach (var field in space.Members("'space'"))
        {
            var key = field.MatchKey(Keys)
                ?? throw field.Error($"'space' has the unknown key '{field.Key}'. {Spelling.Suggest(field.Key, Keys)}");
            var fields = key == "options" ? field.OptionFields() : [field with { Key = key }];
            parameters.AddRange(fields.Select(ReadParameter));
        }

        return parameters;
    }

    private static Parameter ReadParameter(JsonField field)
    {
        var parameter = new Parameter(field.Key);
        if (field.Value.ValueKind == JsonValueKind.Object)
        {
            return field.Members($"'{field.Key}'").Aggregate(parameter, WithRange);
        }

        var values = field.AsTexts();
        return values.Count > 0
            ? parameter with
            {
                Values = values,
            }
            : throw field.Error($"'{field.Key}' has no value to try. List some.");
    }

    private static Parameter WithRange(Parameter parameter, JsonField field) =>
        field.MatchKey(KeysOfRange) switch
        {
            "from" => parameter with { From = field.AsNumber() },
            "to" => parameter with { To = field.AsNumber() },
            "log" => parameter with { IsLogarithmic = field.AsBoolean() },
            _ => throw field.Error(
                $"The range of '{parameter.Key}' has the unknown key '{field.Key}'. Use from, to and log."
            ),
        };
}
