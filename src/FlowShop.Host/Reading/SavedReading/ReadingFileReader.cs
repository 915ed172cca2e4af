using System.Text.Json;

namespace FlowShop.Hosting;

/// <summary>Fills in the settings that a request leaves open from a saved reading.</summary>
/// <param name="file">The reading's file.</param>
internal sealed class ReadingFileReader(InputContent file)
{
    /// <summary>The options, with the saved reading that they name, if any.</summary>
    public static ReadOptions Complete(ReadOptions options, SettingNames settingNames, CancellationToken cancellation)
    {
        if (options.ReadingFile is not { } path)
        {
            return options;
        }

        var file = new InputLoader(options, settingNames, cancellation).LoadFile(path, readers: []);
        return new ReadingFileReader(file).AddTo(options with { ReadingFile = null });
    }

    private ReadOptions AddTo(ReadOptions options)
    {
        var saved = Parse();

        // A sheet belongs to its file, so the saved one does not hold for another file that the request names.
        var savedRoutingsSheet =
            options.RoutingsFile is null || saved.Routings is not null ? saved.RoutingsSheet : null;
        var savedSetupsSheet = options.SetupsFile is null || saved.Setups is not null ? saved.SetupsSheet : null;
        var savedCalendarSheet =
            options.CalendarFile is null || saved.Calendar is not null ? saved.CalendarSheet : null;
        return options with
        {
            Sheet = options.Sheet ?? saved.Sheet,
            Instance = options.Instance ?? saved.Instance,
            JobsIn = options.JobsIn ?? Choice<JobsIn>(saved.JobsIn, "jobsIn"),
            DateOrder = options.DateOrder ?? Choice<DateOrder>(saved.Dates, "dates"),
            TimeUnit = options.TimeUnit ?? Unit(saved.TimeUnit, "timeUnit"),
            SkipFinished = options.SkipFinished || (saved.SkipFinished == true && options.SkipStatuses.Count == 0),
            SkipStatuses = options.SkipStatuses.Count > 0 ? options.SkipStatuses : Texts(saved.SkipStatus),
            Rules = options.Rules | RulesOf(saved),
            RoutingsFile = options.RoutingsFile ?? PathOf(saved.Routings),
            RoutingsSheet = options.RoutingsSheet ?? savedRoutingsSheet,
            SetupsFile = options.SetupsFile ?? PathOf(saved.Setups),
            SetupsSheet = options.SetupsSheet ?? savedSetupsSheet,
            Shifts = options.Shifts.Count > 0 ? options.Shifts : Texts(saved.Shifts),
            CalendarFile = options.CalendarFile ?? PathOf(saved.Calendar),
            CalendarSheet = options.CalendarSheet ?? savedCalendarSheet,
            TimeZone = options.TimeZone ?? saved.TimeZone,
            Unbroken = options.Unbroken.Count > 0 ? options.Unbroken : Texts(saved.Unbroken),
            Transport = MergeTransport(saved.Transport, options.Transport),
            Columns = options.Columns.Count > 0 ? options.Columns : ColumnsOf(saved.Columns),
            RoutingColumns =
                options.RoutingColumns.Count > 0 ? options.RoutingColumns : ColumnsOf(saved.RoutingColumns),
            Options = Merge(saved.Options, options.Options),
        };
    }

    private static ShopRules RulesOf(ReadingJson saved) =>
        (saved.Blocking == true ? ShopRules.Blocking : ShopRules.None)
        | (saved.NoWait == true ? ShopRules.NoWait : ShopRules.None)
        | (saved.SkipZeros == true ? ShopRules.SkipZeros : ShopRules.None);

    /// <summary>A list in JSON may hold nulls, whatever its type says.</summary>
    private static List<string> Texts(IReadOnlyList<string>? texts) => [.. (texts ?? []).OfType<string>()];

    private static Dictionary<string, string> Merge(
        IDictionary<string, string>? saved,
        IDictionary<string, string> given
    )
    {
        var merged = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in saved?.Concat(given) ?? given)
        {
            merged[key] = value ?? "";
        }

        return merged;
    }

    private static Dictionary<string, decimal> MergeTransport(
        IReadOnlyDictionary<string, decimal>? saved,
        IReadOnlyDictionary<string, decimal> given
    )
    {
        var kept = saved?.Where(time => !given.ContainsKey(time.Key)) ?? [];
        return new Dictionary<string, decimal>(kept.Concat(given));
    }

    private ReadingJson Parse()
    {
        try
        {
            // The reader finds UTF-16 by its byte-order mark, as Notepad may save it.
            using var text = new StreamReader(new MemoryStream(file.Bytes.ToArray()));
            var json = text.ReadToEnd();
            RequireKnownVersion(json);
            return JsonSerializer.Deserialize(json, ReadingJsonContext.Default.ReadingJson)!;
        }
        catch (JsonException error)
        {
            var place = new Location { File = file.Source, Line = (int?)error.LineNumber + 1 };
            throw new InputException(InputDiagnostics.UnknownLayout, Explain(error), place);
        }
    }

    /// <summary>The version is checked first, since the other keys of a newer file may be unknown here.</summary>
    private void RequireKnownVersion(string json)
    {
        var format = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        using var document = JsonDocument.Parse(json, format);
        var root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw Fault("This is no saved reading, which is an object in JSON. Check that it is the right file.");
        }

        var hasNumber =
            root.TryGetProperty("formatVersion", out var version) && version.ValueKind == JsonValueKind.Number;
        if (hasNumber && version.GetDouble() != ReadingJson.Version)
        {
            throw Fault($"The formatVersion is {version}, and this FlowShop reads {ReadingJson.Version}.");
        }
    }

    /// <summary>The serializer's own messages speak of .NET's types, so only the parser's are passed on.</summary>
    private static string Explain(JsonException error)
    {
        if (error.Path is not { } path)
        {
            return $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]} Mend the file.";
        }

        var key = path.Split('.')[^1];
        var context = ReadingJsonContext.Default;
        var members = path.Contains("].", StringComparison.Ordinal)
            ? context.ColumnJson.Properties
            : context.ReadingJson.Properties;
        var keys = members.Select(member => member.Name).ToList();
        var isKnown =
            keys.Contains(key.Split('[')[0], StringComparer.OrdinalIgnoreCase)
            || path.StartsWith("$.options", StringComparison.OrdinalIgnoreCase)
            || path.StartsWith("$.transport.", StringComparison.OrdinalIgnoreCase);
        return isKnown
            ? $"'{path.TrimStart('$', '.')}' is given twice, or has the wrong kind of value. Mend the reading."
            : $"A reading has no key '{key}'. {Spelling.Suggest(key, keys)}";
    }

    private List<ColumnReading> ColumnsOf(IReadOnlyList<ColumnJson?>? columns) => [.. (columns ?? []).Select(ColumnOf)];

    private ColumnReading ColumnOf(ColumnJson? column)
    {
        if (column is not { Heading: { } heading, Role: { } role })
        {
            throw Fault("A column lacks its 'heading' or its 'role'. Give both, with \"\" for no heading.");
        }

        if (column.Pieces <= 0)
        {
            throw Fault($"The column '{heading}' has times for {column.Pieces} pieces. Give a number above 0.");
        }

        return new ColumnReading(heading, Choice<ColumnRole>(role, "role")!.Value)
        {
            Machine = column.Machine,
            Unit = Unit(column.Unit, "unit"),
            Basis = Choice<TimeBasis>(column.Basis, "basis"),
            Pieces = column.Pieces ?? 1,
            HasDayNumbers = column.DayNumbers,
        };
    }

    private TEnum? Choice<TEnum>(string? text, string key)
        where TEnum : struct, Enum
    {
        if (text is null)
        {
            return null;
        }

        return Identifier.Parse<TEnum>(text.Trim())
            ?? throw Fault($"'{key}' cannot be '{text}'. {Spelling.Suggest(text, Identifier.All<TEnum>())}");
    }

    private TimeSpan? Unit(string? text, string key)
    {
        if (text is null)
        {
            return null;
        }

        return Clock.ParseUnit(text)
            ?? throw Fault($"'{key}' cannot be '{text}'. Use seconds, minutes, hours or days.");
    }

    private string? PathOf(string? relative) =>
        relative is null ? null : Path.Combine(Path.GetDirectoryName(file.Source) ?? "", relative);

    private InputException Fault(string message) =>
        new(InputDiagnostics.UnknownLayout, message, new Location { File = file.Source });
}
