using System.Runtime.InteropServices;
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

        var objective = ReadId(root.GetProperty("objective"));
        var value = root.GetProperty("value").GetDecimal();
        var hasShop = root.TryGetProperty("instance", out var shop);
        return new SavedPlan(path, objective, value, ReadNames(root.GetProperty("sequence")))
        {
            Then = [.. ItemsOf(root, "then").Select(ReadId)],
            Constraints = [.. ItemsOf(root, "constraints").Select(ReadId)],
            Violations = [.. ItemsOf(root, "violations").Select(ReadViolation)],
            Plugins = ReadPluginsOfGoal(root),
            Rules = hasShop ? ReadRules(shop, path) : ShopRules.None,
            ShopJson = root.TryGetProperty("shop", out var whole) ? JsonMarshal.GetRawUtf8Value(whole).ToArray() : null,
            Clock = hasShop ? ReadClock(shop) : null,
            FirstJob = hasShop && shop.TryGetProperty("first", out var first) ? $"{first}" : null,
            LastJob = hasShop && shop.TryGetProperty("last", out var last) ? $"{last}" : null,
        };
    }

    /// <summary>The items of a list that may be missing.</summary>
    private static List<JsonElement> ItemsOf(JsonElement owner, string key) =>
        owner.TryGetProperty(key, out var list) ? [.. list.EnumerateArray()] : [];

    private static string[] ReadNames(JsonElement jobs) => [.. jobs.EnumerateArray().Select(job => $"{job}")];

    private static string ReadId(JsonElement id) =>
        string.IsNullOrWhiteSpace(id.GetString()) ? throw new FormatException() : id.GetString()!;

    private static Violation ReadViolation(JsonElement violation) =>
        new(
            ReadId(violation.GetProperty("constraint")),
            ReadNames(violation.GetProperty("jobs")),
            violation.GetProperty("excess").GetDecimal(),
            $"{violation.GetProperty("message")}"
        );

    /// <summary>Version 0.1.0 did not read the plugins, so a list that has been changed by hand is no damage.</summary>
    private static List<PluginUse> ReadPluginsOfGoal(JsonElement root)
    {
        var hasList = root.TryGetProperty("plugins", out var plugins) && plugins.ValueKind == JsonValueKind.Array;
        return hasList ? [.. plugins.EnumerateArray().Where(IsObjectiveOrConstraint).Select(ReadPlugin)] : [];
    }

    private static PluginUse ReadPlugin(JsonElement plugin)
    {
        var saved = plugin.GetProperty("options").EnumerateObject();
        var options = new Dictionary<string, object>();
        foreach (var option in saved)
        {
            options[option.Name] = $"{option.Value}";
        }

        return new PluginUse(
            Identifier.Parse<PluginRole>($"{plugin.GetProperty("role")}")!.Value,
            ReadId(plugin.GetProperty("id")),
            $"{plugin.GetProperty("version")}",
            new PluginOptions(options, sharedDeclarations: [])
        );
    }

    private static bool IsObjectiveOrConstraint(JsonElement plugin) =>
        plugin.ValueKind == JsonValueKind.Object
        && plugin.TryGetProperty("role", out var role)
        && Identifier.Parse<PluginRole>($"{role}") is PluginRole.Objective or PluginRole.Constraint;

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

        var zone = shop.TryGetProperty("timeZone", out var name) ? name.GetString() : null;
        return new Clock(start, TimeSpan.FromSeconds(unitSeconds)) { TimeZone = zone };
    }

    private static InputException Fault(string path, string message) =>
        new(InputDiagnostics.UnknownLayout, message, new Location { File = path });
}
