using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Reads an experiment's JSON, and refuses any key that means nothing. Ranges are checked by <see cref="Plan"/>.</summary>
internal sealed class ExperimentFile(string path)
{
    private const int FormatVersion = 1;
    private const int MostSeeds = 1_000_000;

    private static readonly string[] Keys =
    [
        "$schema",
        "formatVersion",
        "name",
        "instances",
        "jobsIn",
        "objective",
        "seeds",
        "timeLimit",
        "timeFactor",
        "iterations",
        "timeout",
        "threads",
        "variants",
        "baseline",
        "reference",
        "referenceColumn",
        "margin",
        "alpha",
        "blocking",
        "noWait",
        "skipZeros",
        "setups",
        "setupsSheet",
        "start",
        "timeUnit",
        "dates",
        "releaseColumn",
        "dueColumn",
        "familyColumn",
    ];

    public Experiment Read()
    {
        using var document = Parse();
        var members = Members("The file", document.RootElement);

        // First, since a newer file's other keys may be unknown here.
        if (
            members.Find(member => Spelt(member.Key, Keys) == "formatVersion") is { Key: not null, Value: var version }
            && Text("formatVersion", version) != $"{FormatVersion}"
        )
        {
            throw Fault(
                $"The formatVersion is {version}, and this FlowShop reads {FormatVersion}. Use a newer FlowShop."
            );
        }

        var start = new Experiment
        {
            Name = Path.GetFileNameWithoutExtension(path),
            BaseFolder = Path.GetDirectoryName(path) ?? "",
        };
        return members.Aggregate(start, (experiment, member) => With(experiment, member.Key, member.Value));
    }

    // "timeLimit" as in results, or "time-limit" as on the command line.
    private static string? Spelt(string key, IEnumerable<string> valid)
    {
        static string Bare(string word) =>
            word.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal).Trim();
        return valid.FirstOrDefault(name => Bare(name).Equals(Bare(key), StringComparison.OrdinalIgnoreCase));
    }

    private static List<JsonElement> OneOrMany(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    private JsonDocument Parse()
    {
        try
        {
            return JsonDocument.Parse(
                TextFile.Read(path, isUnicode: true),
                new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
            );
        }
        catch (JsonException error)
        {
            throw new InputException(
                ExperimentDiagnostics.InvalidExperiment,
                $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]} Mend the file.",
                new Location
                {
                    File = path,
                    Line = (int?)error.LineNumber + 1,
                    Column = (int?)error.BytePositionInLine + 1,
                }
            );
        }
    }

    private Experiment With(Experiment experiment, string key, JsonElement value) =>
        Spelt(key, Keys) switch
        {
            null => throw Fault($"The key '{key}' is unknown. {Spelling.Suggest(key, Keys)}"),
            "$schema" or "formatVersion" => experiment,
            _ when value.ValueKind == JsonValueKind.Null => experiment,
            "name" => experiment with { Name = Text(key, value) },
            "instances" => experiment with { Instances = [.. OneOrMany(value).Select(item => Text(key, item))] },
            "objective" => experiment with { Objective = Choice<Objective>(key, value) },
            "seeds" => experiment with { Seeds = Seeds(key, value) },
            "timeLimit" => experiment with { TimeLimit = Seconds(key, value) },
            "timeFactor" => experiment with { TimeFactor = Number(key, value) },
            "iterations" => experiment with { Iterations = Whole(key, value) },
            "timeout" => experiment with { Timeout = Seconds(key, value) },
            "threads" => experiment with { Threads = (int)Math.Clamp(Whole(key, value), int.MinValue, int.MaxValue) },
            "variants" => experiment with { Variants = Variants(value) },
            "baseline" => experiment with { Baseline = Text(key, value) },
            "reference" => experiment with { Reference = Text(key, value) },
            "referenceColumn" => experiment with { ReferenceColumn = Text(key, value) },
            "margin" => experiment with { Margin = Number(key, value) },
            "alpha" => experiment with { Alpha = Number(key, value) },
            var known => experiment with { ReadOptions = With(experiment.ReadOptions, known, value) },
        };

    private ReadOptions With(ReadOptions options, string key, JsonElement value) =>
        key switch
        {
            "jobsIn" => options with { JobsIn = Choice<JobsIn>(key, value) },
            "releaseColumn" => options with { ReleaseColumn = Text(key, value) },
            "dueColumn" => options with { DueColumn = Text(key, value) },
            "familyColumn" => options with { FamilyColumn = Text(key, value) },
            "setups" => options with { SetupsFile = Text(key, value) },
            "setupsSheet" => options with { SetupsSheet = Text(key, value) },
            "start" => options with
            {
                Start = Clock.ParseStart(Text(key, value))
                    ?? throw Fault($"'{key}' cannot be '{Text(key, value)}'. Write one such as 2027-01-04 06:00."),
            },
            "timeUnit" => options with
            {
                TimeUnit = Clock.ParseUnit(Text(key, value))
                    ?? throw Fault($"'{key}' cannot be '{Text(key, value)}'. Use seconds, minutes, hours or days."),
            },
            "dates" => options with { DateOrder = Choice<DateOrder>(key, value) },
            _ => !bool.TryParse(Text(key, value), out var isOn)
                ? throw Fault($"'{key}' cannot be '{Text(key, value)}'. Use true or false.")
                : options with
                {
                    Rules = options.Rules | (isOn ? Enum.Parse<ShopRules>(key, ignoreCase: true) : 0),
                },
        };

    private List<long> Seeds(string key, JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(seed => Whole(key, seed))]
        : Whole(key, value) is >= 1 and <= MostSeeds and var count ? [.. Enumerable.Range(1, (int)count)]
        : throw Fault($"'{key}' cannot be {value}. Give a list of seeds, or how many, from 1 to {MostSeeds}.");

    private List<Variant> Variants(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
            ? [.. value.EnumerateArray().Select(name => ReadVariant(Text("variants", name), name))]
            : [.. Members("'variants'", value).Select(member => ReadVariant(member.Key, member.Value))];

    private Variant ReadVariant(string name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String)
        {
            return new(name, new() { Variant = Text(name, value) });
        }

        string[] keys = [.. VariantGrid.Roles, "variant", "options"];
        var variant = new Variant(name, new());
        foreach (var (key, member) in Members($"The variant '{name}'", value))
        {
            variant = Spelt(key, keys) switch
            {
                null => throw Fault(
                    $"The variant '{name}' has the unknown key '{key}'. "
                        + (
                            Spelt(key, Keys) is null
                                ? Spelling.Suggest(key, keys)
                                : "Move it to the top: all variants share it."
                        )
                ),
                "variant" => variant with { Request = variant.Request with { Variant = Text(key, member) } },
                "options" => Options(member)
                    .Aggregate(variant, (grown, option) => Choose(grown, option.Key, option.Value)),
                var role => Choose(variant, role, member),
            };
        }

        return variant;
    }

    // "beam.memory": 256 as on the command line, or "beam": { "memory": 256 }.
    private IEnumerable<KeyValuePair<string, JsonElement>> Options(JsonElement value) =>
        Members("'options'", value)
            .SelectMany(plugin =>
                plugin.Key.Contains('.', StringComparison.Ordinal)
                    ? [plugin]
                    : Members($"The options of '{plugin.Key}'", plugin.Value)
                        .Select(option => KeyValuePair.Create($"{plugin.Key}.{option.Key}", option.Value))
            );

    private Variant Choose(Variant variant, string key, JsonElement value) =>
        VariantGrid.Choose(
            variant,
            key,
            [.. OneOrMany(value).Select(item => Text(key, item))],
            isList: value.ValueKind == JsonValueKind.Array
        );

    private List<KeyValuePair<string, JsonElement>> Members(string subject, JsonElement value)
    {
        var members =
            value.ValueKind == JsonValueKind.Object
                ? value
                    .EnumerateObject()
                    .Select(member => KeyValuePair.Create(Decode(() => member.Name), member.Value))
                    .ToList()
                : throw Fault($"{subject} must be an object of names and values. Write it as {{ \"name\": ... }}.");
        return
            members
                .CountBy(member => member.Key, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(key => key.Value > 1)
                .Key
                is { } repeated
            ? throw Fault($"{subject} has the key '{repeated}' twice. Remove one.")
            : members;
    }

    private string Text(string key, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Decode(() => value.GetString()!).Trim(),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => throw Fault(
                $"'{key}' has {Identifier.Of(value.ValueKind)} where it needs a single value. Give it a text or a number."
            ),
        };

    private string Decode(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Fault("A text has half of a surrogate pair. Remove that \\u escape.");
        }
    }

    private double Number(string key, JsonElement value) =>
        Words.ParseNumber(Text(key, value)) is { } number
            ? (double)number
            : throw Fault(
                $"'{key}' cannot be '{Text(key, value)}'. Give a number, with a point for decimals and no unit."
            );

    private long Whole(string key, JsonElement value) =>
        Words.ParseNumber(Text(key, value)) is >= long.MinValue and <= long.MaxValue and var number
        && decimal.IsInteger(number)
            ? (long)number
            : throw Fault($"'{key}' cannot be '{Text(key, value)}'. Give a whole number.");

    private TimeSpan Seconds(string key, JsonElement value) =>
        TimeSpan.FromSeconds(Math.Clamp(Number(key, value), 0, int.MaxValue));

    private TEnum Choice<TEnum>(string key, JsonElement value)
        where TEnum : struct, Enum =>
        Identifier.Parse<TEnum>(Text(key, value))
        ?? throw Fault(
            $"'{key}' cannot be '{Text(key, value)}'. {Spelling.Suggest(Text(key, value), Identifier.All<TEnum>())}"
        );

    private InputException Fault(string message) =>
        new(ExperimentDiagnostics.InvalidExperiment, message, new Location { File = path });
}
