using System.Text.Json;

namespace FlowShop.Hosting;

/// <summary>Reads a <see cref="SavedPlan"/> from the JSON of a result.</summary>
internal static class SavedPlanJson
{
    // A time unit outside this range, from a millisecond to about 30 years, is taken for damage.
    private const double ShortestUnitSeconds = 0.001;
    private const double LongestUnitSeconds = 1e9;

    /// <summary>Null if the text is not a JSON object with a sequence and a format version.</summary>
    /// <exception cref="InputException">It is a plan, but damaged or of a later release.</exception>
    public static SavedPlan? ReadIfPlan(StreamReader text, string path)
    {
        if (!SkipToObject(text))
        {
            return null;
        }

        try
        {
            var options = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
            };
            using var document = JsonDocument.Parse(text.ReadToEnd(), options);
            var root = document.RootElement;
            var isPlan = root.TryGetProperty("sequence", out _) && root.TryGetProperty("formatVersion", out _);
            return isPlan ? ReadPlan(root, path) : null;
        }
        catch (JsonException)
        {
            return null;
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            // JsonElement throws these for a member that is missing or of the wrong type.
            throw Fault(path, "The plan is damaged. It needs an 'objective', a 'value' and a 'sequence' of names.");
        }
    }

    /// <summary>
    /// Skips white space, and tells whether a JSON object begins there. Other inputs are read no further.
    /// </summary>
    private static bool SkipToObject(StreamReader text)
    {
        while (char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        return text.Peek() == '{';
    }

    private static SavedPlan ReadPlan(JsonElement root, string path)
    {
        var version = root.GetProperty("formatVersion");
        if (version.GetInt32() > ResultJson.FormatVersion)
        {
            throw Fault(
                path,
                $"The formatVersion is {version}, and this FlowShop reads {ResultJson.FormatVersion}. "
                    + "Use a newer FlowShop."
            );
        }

        var objective = ReadObjective(root.GetProperty("objective"));
        string[] then = root.TryGetProperty("then", out var ties)
            ? [.. ties.EnumerateArray().Select(ReadObjective)]
            : [];
        var value = root.GetProperty("value").GetDecimal();
        IReadOnlyList<string> sequence = [.. root.GetProperty("sequence").EnumerateArray().Select(job => $"{job}")];

        if (!root.TryGetProperty("instance", out var shop))
        {
            return new SavedPlan(path, objective, value, sequence) { Then = then };
        }

        return new SavedPlan(path, objective, value, sequence)
        {
            Then = then,
            Rules = ReadRules(shop, path),
            Clock = ReadClock(shop),
        };
    }

    private static string ReadObjective(JsonElement id) =>
        string.IsNullOrWhiteSpace(id.GetString()) ? throw new FormatException() : id.GetString()!;

    private static ShopRules ReadRules(JsonElement shop, string path)
    {
        if (!shop.TryGetProperty("rules", out var names))
        {
            return ShopRules.None;
        }

        var rules = ShopRules.None;
        foreach (var name in names.EnumerateArray())
        {
            // "none" and "all" parse too, as zero and a negative number, but neither is a rule.
            var rule = Identifier.Parse<ShopRules>(name.GetString());
            if (rule is not > 0)
            {
                throw Fault(
                    path,
                    $"The plan has the rule '{name}', which this FlowShop does not know. Use a newer FlowShop."
                );
            }

            rules |= rule.Value;
        }

        return rules;
    }

    private static Clock? ReadClock(JsonElement shop)
    {
        if (!shop.TryGetProperty("start", out var startText))
        {
            return null;
        }

        if (Clock.ParseStart(startText.GetString()) is not { } start)
        {
            return null;
        }

        var unitSeconds = shop.GetProperty("unitSeconds").GetDouble();
        if (unitSeconds is not (>= ShortestUnitSeconds and <= LongestUnitSeconds))
        {
            throw new FormatException();
        }

        return new Clock(start, TimeSpan.FromSeconds(unitSeconds));
    }

    private static InputException Fault(string path, string message) =>
        new(InputDiagnostics.UnknownLayout, message, new Location { File = path });
}
