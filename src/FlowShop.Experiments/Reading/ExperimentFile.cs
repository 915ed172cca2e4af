using System.Diagnostics;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Reads an experiment's JSON file, and refuses any key that means nothing.</summary>
/// <remarks>Whether the values are in range is left to <see cref="ExperimentSettings"/>.</remarks>
internal static class ExperimentFile
{
    private const int FormatVersion = 1;
    private const int MostSeeds = 1_000_000;

    private static readonly JsonDocumentOptions AllowCommentsAndTrailingCommas = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <summary>The keys at the top of the file.</summary>
    public static IReadOnlyList<string> Keys { get; } =
    [
        "$schema",
        "formatVersion",
        "name",
        "instances",
        "jobsIn",
        "objective",
        "then",
        "constraints",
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
        "space",
        "runs",
        "test",
        "blocking",
        "noWait",
        "skipZeros",
        "setups",
        "setupsSheet",
        "start",
        "timeUnit",
        "dates",
        "shifts",
        "down",
        "calendar",
        "calendarSheet",
        "timeZone",
        "unbroken",
        "transport",
        "releaseColumn",
        "dueColumn",
        "familyColumn",
        "deadlineColumn",
        "afterColumn",
        "first",
        "last",
        "sheet",
        "instance",
        "jobColumn",
        "weightColumn",
        "machineColumns",
        "timeColumn",
        "routings",
        "reading",
        "strict",
    ];

    public static Experiment Read(string path)
    {
        using var document = Parse(path);
        var fields = new JsonField(path, Key: "", document.RootElement).Members("The file");

        // The version is checked first, since the other keys of a newer file may be unknown here.
        RequireKnownVersion(fields);

        var experiment = new Experiment
        {
            Name = Path.GetFileNameWithoutExtension(path),
            BaseFolder = Path.GetDirectoryName(path) ?? "",
        };
        foreach (var field in fields)
        {
            experiment = WithField(experiment, field);
        }

        return experiment;
    }

    private static JsonDocument Parse(string path)
    {
        try
        {
            return JsonDocument.Parse(TextFile.ReadUnicode(path), AllowCommentsAndTrailingCommas);
        }
        catch (JsonException error)
        {
            // The parser ends its message with a place that is counted from 0. Ours is counted from 1.
            var reason = error.Message.Split(" LineNumber:")[0];
            var location = new Location
            {
                File = path,
                Line = (int?)error.LineNumber + 1,
                Column = (int?)error.BytePositionInLine + 1,
            };
            throw new InputException(
                ExperimentDiagnostics.InvalidExperiment,
                $"This is not valid JSON: {reason} Mend the file.",
                location
            );
        }
    }

    private static void RequireKnownVersion(List<JsonField> fields)
    {
        if (fields.Find(field => field.MatchKey(Keys) == "formatVersion") is not { } field)
        {
            return;
        }

        var version = field with { Key = "formatVersion" };
        if (version.AsText() != $"{FormatVersion}")
        {
            throw version.Error(
                $"The formatVersion is {version.Value}, and this FlowShop reads {FormatVersion}. Use a newer FlowShop."
            );
        }
    }

    private static Experiment WithField(Experiment experiment, JsonField field)
    {
        var key = field.MatchKey(Keys)
            ?? throw field.Error($"The key '{field.Key}' is unknown. {Spelling.Suggest(field.Key, Keys)}");
        if (field.Value.ValueKind == JsonValueKind.Null)
        {
            return experiment;
        }

        return key switch
        {
            "$schema" or "formatVersion" => experiment,
            "name" => experiment with { Name = field.AsText() },
            "instances" => experiment with { Instances = field.AsTexts() },
            "objective" => WithObjective(experiment, field.AsText()),
            "then" => experiment with { Then = field.AsTexts() },
            "constraints" => experiment with { Constraints = field.AsTexts() },
            "seeds" => experiment with { Seeds = ReadSeeds(field) },
            "timeLimit" => experiment with { TimeLimit = field.AsSeconds() },
            "timeFactor" => experiment with { TimeFactor = field.AsNumber() },
            "iterations" => experiment with { Iterations = field.AsWholeNumber() },
            "timeout" => experiment with { Timeout = field.AsSeconds() },
            "threads" => experiment with { Threads = field.AsInt32() },
            "variants" => experiment with { Variants = VariantJson.ReadAll(field with { Key = key }) },
            "baseline" => experiment with { Baseline = field.AsText() },
            "reference" => experiment with { Reference = field.AsText() },
            "referenceColumn" => experiment with { ReferenceColumn = field.AsText() },
            "space" => experiment with { Space = SpaceJson.Read(field) },
            "runs" => experiment with { Runs = field.AsInt32() },
            "test" => experiment with { Test = field.AsTexts() },
            "margin" => experiment with { Margin = field.AsNumber() },
            "alpha" => experiment with { Alpha = field.AsNumber() },
            _ => experiment with { ReadOptions = WithField(experiment.ReadOptions, field with { Key = key }) },
        };
    }

    private static ReadOptions WithField(ReadOptions options, JsonField field) =>
        field.Key switch
        {
            "jobsIn" => options with { JobsIn = field.AsChoice<JobsIn>() },
            "sheet" => options with { Sheet = field.AsText() },
            "instance" => options with { Instance = field.AsText() },
            "jobColumn" => options with { JobColumn = field.AsText() },
            "weightColumn" => options with { WeightColumn = field.AsText() },
            "machineColumns" => options with { MachineColumns = field.AsTexts() },
            "timeColumn" => options with { TimeColumn = field.AsText() },
            "releaseColumn" => options with { ReleaseColumn = field.AsText() },
            "dueColumn" => options with { DueColumn = field.AsText() },
            "familyColumn" => options with { FamilyColumn = field.AsText() },
            "deadlineColumn" => options with { DeadlineColumn = field.AsText() },
            "afterColumn" => options with { AfterColumn = field.AsText() },
            "first" => options with { FirstJob = field.AsText() },
            "last" => options with { LastJob = field.AsText() },
            "setups" => options with { SetupsFile = field.AsText() },
            "setupsSheet" => options with { SetupsSheet = field.AsText() },
            "routings" => options with { RoutingsFile = field.AsText() },
            "reading" => options with { ReadingFile = field.AsText() },
            "strict" => options with { Strict = field.AsBoolean() },
            "start" => options with { Start = ReadStart(field) },
            "timeUnit" => options with { TimeUnit = ReadTimeUnit(field) },
            "dates" => options with { DateOrder = field.AsChoice<DateOrder>() },
            "shifts" => options with { Shifts = field.AsTexts() },
            "down" => options with { Downtimes = field.AsTexts() },
            "calendar" => options with { CalendarFile = field.AsText() },
            "calendarSheet" => options with { CalendarSheet = field.AsText() },
            "timeZone" => options with { TimeZone = field.AsText() },
            "unbroken" => options with { Unbroken = field.AsTexts() },
            "transport" => options with { Transport = ReadTransport(field) },
            "blocking" => WithRuleIfTrue(options, ShopRules.Blocking, field),
            "noWait" => WithRuleIfTrue(options, ShopRules.NoWait, field),
            "skipZeros" => WithRuleIfTrue(options, ShopRules.SkipZeros, field),
            _ => throw new UnreachableException($"The key '{field.Key}' is listed, but nothing reads it."),
        };

    private static ReadOptions WithRuleIfTrue(ReadOptions options, ShopRules rule, JsonField field) =>
        field.AsBoolean() ? options with { Rules = options.Rules | rule } : options;

    private static Dictionary<string, decimal> ReadTransport(JsonField field) =>
        field.Members("'transport'").ToDictionary(time => time.Key, time => decimal.CreateSaturating(time.AsNumber()));

    private static DateTime ReadStart(JsonField field) =>
        Clock.ParseStart(field.AsText()) ?? throw field.InvalidValue("Write one such as 2027-01-04 06:00.");

    private static TimeSpan ReadTimeUnit(JsonField field) =>
        Clock.ParseUnit(field.AsText()) ?? throw field.InvalidValue("Use seconds, minutes, hours or days.");

    /// <summary>Reads a list of seeds, or a number that says how many there are, from 1 up.</summary>
    private static List<long> ReadSeeds(JsonField field)
    {
        if (field.IsList)
        {
            return [.. field.Items().Select(seed => seed.AsWholeNumber())];
        }

        var count = field.AsWholeNumber();
        if (count is < 1 or > MostSeeds)
        {
            throw field.Error(
                $"'{field.Key}' cannot be {field.Value}. Give a list of seeds, or how many, from 1 to {MostSeeds}."
            );
        }

        return [.. Enumerable.Range(1, (int)count)];
    }

    private static Experiment WithObjective(Experiment experiment, string id) =>
        Identifier.Parse<Objective>(id) is { } member
            ? experiment with
            {
                Objective = member,
            }
            : experiment with
            {
                Minimize = id,
            };
}
