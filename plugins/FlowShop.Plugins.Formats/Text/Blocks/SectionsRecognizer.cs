namespace FlowShop.Plugins.Formats;

/// <summary>Tells a text of named sections from a table or a collection, which have names too.</summary>
internal static class SectionsRecognizer
{
    /// <summary>A text with more names than this in its outline is prose, or a table with a name in each row.</summary>
    private const int MostSections = 60;

    /// <summary>Whether the text names its times, or else both its numbers of jobs and machines.</summary>
    public static bool Fits(ReaderContext context)
    {
        if (Workbook.IsWorkbook(context.Content.Span))
        {
            return false;
        }

        var outline = TextOutline.Of(context.Content.Span);
        var start = outline.AsSpan().TrimStart();
        var isJsonOrBinary =
            start is ['{', ..]
            || start.Contains('\0')
            || (start is ['[', .. var rest] && rest.TrimStart() is ['[' or '{', ..]);
        if (isJsonOrBinary || !start.ContainsAnyInRange('A', 'z'))
        {
            return false;
        }

        // Most tables show here, before any scanning.
        if (!start.Contains('[') && HasHeader(start))
        {
            return false;
        }

        var (input, all) = SectionScanner.Scan(context, outline, MostSections);
        var sections = all.FindAll(section => section.Rows.Count > 0);
        var blocks = sections.FindAll(section => !section.IsScalar);
        var isCollection = sections.Count(section => section.Kind == KeyKind.Times) > 1;
        if (all.Count > MostSections || isCollection)
        {
            return false;
        }

        // Only a modelling language gives all of its numbers as "name = [...]". A table may have one such note.
        var isModelData = blocks.Exists(block => block.HasBrackets) && blocks.TrueForAll(block => block.IsAssigned);
        var hasOtherParts = sections.Exists(section =>
            section.Kind is >= KeyKind.Setups and <= KeyKind.MachinesOfStages
        );
        if (!isModelData && IsTable(start, input, blocks))
        {
            return false;
        }

        if (!isModelData && !hasOtherParts && RepeatsSizeAsLine(context, input, sections))
        {
            return false;
        }

        var counts = sections.FindAll(section => section is { IsScalar: true, Kind: KeyKind.Jobs or KeyKind.Machines });
        var hasNamedSize =
            counts.DistinctBy(section => section.Kind).Count() == 2 || NamedBlocks.SplitSize(sections) is not null;
        var times = blocks.Find(block => block is { Kind: KeyKind.Times, IsLikeRow: false });
        return hasNamedSize
            || (times is not null && (hasOtherParts || times is { IsAssigned: true, HasBrackets: true }));
    }

    /// <param name="text">The text.</param>
    /// <param name="input">Its numbers.</param>
    /// <param name="blocks">The sections that have several numbers.</param>
    private static bool IsTable(ReadOnlySpan<char> text, TextInput input, List<Section> blocks)
    {
        // The names of a table's rows are of no known meaning.
        var namesRows =
            blocks.Count(block => block is { Kind: KeyKind.Unknown, Name.Length: > 0, HasBrackets: false }) > 1;
        var hasOneTable = blocks is [var only] && (NamesEachColumn(only) || NumbersEachColumn(input, only));
        return namesRows || hasOneTable || HasHeader(text);
    }

    /// <summary>Whether the name is headings between spaces, as "Job Saw Drill" above rows of three is.</summary>
    private static bool NamesEachColumn(Section block)
    {
        var headings = block.Name.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

        // "Processing times" is one name, even above rows of two.
        var isOneName = block.IsAssigned || (block.Kind == KeyKind.Times && !block.Name.Any(char.IsAsciiDigit));
        return !isOneName && headings.Length > 1 && headings.Length == block.Rows[0].WordCount;
    }

    /// <summary>Whether the rows after a count begin with headings such as "1 2", beside an empty corner.</summary>
    private static bool NumbersEachColumn(TextInput input, Section block) =>
        block is { Kind: KeyKind.Jobs or KeyKind.Machines, Rows: [{ WordCount: 1 }, var headings, var next, ..] }
        && headings.WordCount == next.WordCount - 1
        && Route.IsValid(input.AsWholeNumbers(headings));

    /// <summary>Whether the named size is only prose, above an instance that has a size line of its own.</summary>
    private static bool RepeatsSizeAsLine(ReaderContext context, TextInput input, List<Section> sections)
    {
        if (CollectionSplitter.Split(new TextInput(context, TextInput.QuickLook)) is not [var first, ..])
        {
            return false;
        }

        var isSameSize = first.JobCount == CountOf(KeyKind.Jobs) && first.MachineCount == CountOf(KeyKind.Machines);

        // A first row of times may equal the size by chance, but then too few rows follow it.
        var isLongerThanRow = first.Rows is [var row, ..] && row.WordCount != first.SizeLine.WordCount;
        return isSameSize && (first.HasAllTimes || isLongerThanRow);

        long? CountOf(KeyKind kind) =>
            sections.Find(section => section.Kind == kind) is { } count
                ? input.AsWholeNumber(input.FirstWord(count.Rows[0]))
                : null;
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
}
