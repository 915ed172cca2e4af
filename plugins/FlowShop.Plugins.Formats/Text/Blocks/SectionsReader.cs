namespace FlowShop.Plugins.Formats;

/// <summary>Reads a text whose parts have names, such as MiniZinc's data. See <see cref="SectionScanner"/>.</summary>
[ExportReader("sections", "A text of named sections, such as 'n = 6' and 'times', or data for MiniZinc, OPL or AMPL.")]
internal sealed class SectionsReader : IReader
{
    /// <summary>A text with more names than this in its start is prose, or a table with a name in each row.</summary>
    private const int MostSections = 60;

    public Recognition Recognize(ReaderContext context) => Fits(context) ? Recognition.Certain : Recognition.No;

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "one shop in sections");
        RequireWithinLimit(context);

        var (input, sections) = SectionScanner.Scan(context);
        return new NamedBlocks(input, sections, context).Find().Build(context);
    }

    /// <summary>Whether the text names its times, or else both its numbers of jobs and machines.</summary>
    public static bool Fits(ReaderContext context)
    {
        var start = Encodings.Decode(context.Content.Span, TextInput.QuickLook).AsSpan().TrimStart();
        var isJsonOrBinary =
            start is ['{', ..]
            || start.Contains('\0')
            || (start is ['[', .. var rest] && rest.TrimStart() is ['[' or '{', ..]);
        if (isJsonOrBinary || Workbook.IsWorkbook(context.Content.Span) || !start.ContainsAnyInRange('A', 'z'))
        {
            return false;
        }

        // A table has names too, in its title, its header and its rows.
        var assigns = start.Contains('=') && start.Contains('[');
        if (!assigns && HasHeader(start))
        {
            return false;
        }

        var (_, all) = SectionScanner.Scan(context, TextInput.QuickLook);
        var sections = all.FindAll(section => section.Rows.Count > 0);
        var counts = sections.FindAll(section => section is { IsScalar: true, Kind: KeyKind.Jobs or KeyKind.Machines });
        var isCollection = sections.Count(section => section.Kind == KeyKind.Times) > 1;
        if (all.Count > MostSections || isCollection)
        {
            return false;
        }

        var hasNamedSize =
            counts.DistinctBy(section => section.Kind).Count() == 2 || NamedBlocks.SplitSize(sections) is not null;
        var hasNamedTimes = sections.Exists(section =>
            section is { Kind: KeyKind.Times, IsLikeRow: false } && section.Rows.Sum(row => row.WordCount) > 1
        );
        var hasOtherParts = sections.Exists(section =>
            section.Kind is >= KeyKind.Setups and <= KeyKind.MachinesOfStages
        );

        // The names of a table's rows are of no known meaning.
        var unknownCount = sections.Count(section =>
            section is { Kind: KeyKind.Unknown, Name.Length: > 0, IsScalar: false }
        );
        var isTable = !assigns && unknownCount > 1;
        return !isTable && (hasNamedSize || (hasNamedTimes && (hasOtherParts || assigns)));
    }

    /// <summary>Whether some line has several names with a table's separator between them.</summary>
    private static bool HasHeader(ReadOnlySpan<char> text)
    {
        foreach (var line in text.EnumerateLines())
        {
            var cells = line.ToString().Split(',', ';', '\t', '|');
            var isComment = line.TrimStart() is ['#' or '%' or '/', ..];
            if (
                !isComment
                && !line.ContainsAny('=', ':')
                && cells.Count(cell => cell.Trim(' ', '"') is [var first, ..] && char.IsLetter(first)) > 1
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Times and setups are each held to the limit. Together they get no more than that before decoding.
    /// </summary>
    private static void RequireWithinLimit(ReaderContext context)
    {
        const int SpareWords = 1000;
        var limit = context.Request.MaxOperations;
        if (
            context.Content.Length > TextInput.QuickLook
            && TextInput.HasMoreWordsThan(context, limit + (limit / 20) + SpareWords)
        )
        {
            InputLimits.CheckOperations(context, limit + 1);
        }

        var (input, sections) = SectionScanner.Scan(context, TextInput.QuickLook);
        new NamedBlocks(input, sections, context).RequireSizeWithinLimit();
    }
}
