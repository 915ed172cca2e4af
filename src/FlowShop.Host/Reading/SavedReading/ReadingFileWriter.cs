using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace FlowShop.Hosting;

/// <summary>Writes a reading as a small file that a person can correct.</summary>
internal static class ReadingFileWriter
{
    /// <summary>The units that a reading can name, each of which <see cref="Clock.ParseUnit"/> knows.</summary>
    private static readonly string[] UnitNames = ["seconds", "minutes", "hours", "days"];

    public static void Write(ReadOptions options, Stream output, string path)
    {
        // Headings in any script stay readable. Control characters and those of markup are still escaped.
        var format = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
        using (var json = VisibleJson.CreateWriter(output, format))
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            JsonSerializer.Serialize(json, ToJson(options, folder), ReadingJsonContext.Default.ReadingJson);
        }

        output.WriteByte((byte)'\n');
    }

    private static ReadingJson ToJson(ReadOptions options, string folder) =>
        new()
        {
            FormatVersion = ReadingJson.Version,
            Sheet = options.Sheet,
            Instance = options.Instance,
            JobsIn = NameOf(options.JobsIn),
            Dates = NameOf(options.DateOrder),
            TimeUnit = NameOfUnit(options.TimeUnit),
            SkipFinished = TrueOrNull(options.SkipFinished),
            SkipStatus = options.SkipStatuses.Count > 0 ? options.SkipStatuses : null,
            Blocking = TrueOrNull(options.Rules.HasFlag(ShopRules.Blocking)),
            NoWait = TrueOrNull(options.Rules.HasFlag(ShopRules.NoWait)),
            SkipZeros = TrueOrNull(options.Rules.HasFlag(ShopRules.SkipZeros)),
            Routings = RelativePath(options.RoutingsFile, folder),
            RoutingsSheet = options.RoutingsSheet,
            Setups = RelativePath(options.SetupsFile, folder),
            SetupsSheet = options.SetupsSheet,
            Shifts = options.Shifts.Count > 0 ? options.Shifts : null,
            Calendar = RelativePath(options.CalendarFile, folder),
            CalendarSheet = options.CalendarSheet,
            TimeZone = options.TimeZone,
            Unbroken = options.Unbroken.Count > 0 ? options.Unbroken : null,
            Transport = options.Transport.Count > 0 ? options.Transport : null,
            Options = options.Options.Count > 0 ? options.Options : null,
            Columns = ToJson(options.Columns),
            RoutingColumns = ToJson(options.RoutingColumns),
        };

    private static List<ColumnJson?>? ToJson(IReadOnlyList<ColumnReading> columns) =>
        columns.Count > 0 ? [.. columns.Select(ToJson)] : null;

    private static ColumnJson ToJson(ColumnReading column) =>
        new()
        {
            Heading = column.Heading,
            Role = Identifier.Of(column.Role),
            Machine = column.Machine,
            Unit = NameOfUnit(column.Unit),
            Basis = NameOf(column.Basis),
            Pieces = column.Pieces == 1 ? null : column.Pieces,
            DayNumbers = column.HasDayNumbers,
        };

    private static bool? TrueOrNull(bool isTrue) => isTrue ? true : null;

    private static string? NameOf<TEnum>(TEnum? value)
        where TEnum : struct, Enum => value is null ? null : Identifier.Of(value.Value);

    private static string? NameOfUnit(TimeSpan? unit)
    {
        if (unit is null)
        {
            return null;
        }

        return Array.Find(UnitNames, name => Clock.ParseUnit(name) == unit)
            ?? throw new InputException(
                InputDiagnostics.NoMeaning,
                "A reading can be saved only with seconds, minutes, hours or days as its unit."
            );
    }

    /// <summary>Forward slashes work on every platform.</summary>
    private static string? RelativePath(string? path, string folder) =>
        path is null ? null : Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
}
