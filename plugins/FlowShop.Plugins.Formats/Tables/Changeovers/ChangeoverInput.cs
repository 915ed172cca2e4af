namespace FlowShop.Plugins.Formats;

/// <summary>The parsed sheets or text in which a shop's changeovers are sought.</summary>
/// <remarks>
/// Two calls of the reader need these tables. The first reads the shop, and looks for the column of families by the
/// names in their cells. The second adds the setups. Whichever needs the tables first parses them, and <see
/// cref="ReaderContext.ParseOnce"/> keeps this object for the other. Only the call that adds the setups may report on
/// the changeovers, so notes and a refusal are kept here until it calls <see cref="Deliver"/>.
/// </remarks>
internal sealed class ChangeoverInput
{
    /// <summary>
    /// When the changeovers have a whole workbook to themselves, only this many of its sheets are searched for the
    /// names of families.
    /// </summary>
    private const int MostSheetsSearchedInFile = 5;

    private readonly ChangeoverSource _source;
    private readonly List<ParsedTable> _tables = [];
    private Diagnostic? _workbookNote;

    /// <summary>Why parsing stopped. The tables before the faulty one are still there.</summary>
    private InputException? _refusal;

    /// <summary>Whether the tables are only the start of a large file.</summary>
    private bool _isPreview;

    private ChangeoverInput(ReadOptions request) => _source = SourceOf(request);

    /// <summary>The changeovers in an input, which is parsed unless an earlier call has done so.</summary>
    /// <param name="context">The context of the input that may hold changeovers.</param>
    /// <param name="shopSheet">The sheet that the shop was read from, if it was a workbook.</param>
    public static ChangeoverInput Of(ReaderContext context, string? shopSheet) =>
        ParseOnce(context, input => input.Parse(context, shopSheet, mayPreview: true));

    /// <summary>Parses the changeovers in the shop's own workbook while it is open, and keeps them.</summary>
    public static void KeepFrom(Workbook workbook, ReaderContext context, List<string> sheets) =>
        ParseOnce(context, input => input.ParseSheets(workbook, sheets));

    /// <summary>The <see cref="NameKey"/> of every cell of some grids.</summary>
    public static HashSet<string> KeysOf(IEnumerable<Grid> grids) =>
        [.. grids.SelectMany(grid => grid.FilledCells().Distinct().Select(grid.TextOf)).Select(NameKey.Of)];

    public static ChangeoverSource SourceOf(ReadOptions request) =>
        request switch
        {
            { SetupsFile: null, SetupsSheet: null } => ChangeoverSource.Unspecified,
            { SetupsFile: null, SetupsSheet: { } sheet } when NoneKeyword.Matches(sheet) => ChangeoverSource.None,
            { SetupsSheet: null } => ChangeoverSource.WholeFile,
            _ => ChangeoverSource.NamedSheet,
        };

    /// <summary>The <see cref="NameKey"/> of every cell, wherever it stands; none if the input is faulty.</summary>
    public HashSet<string> KeysOfCells()
    {
        var mostTables = _source == ChangeoverSource.WholeFile ? MostSheetsSearchedInFile : int.MaxValue;
        var isIncomplete = _refusal is not null && _tables.Count < mostTables;
        if (isIncomplete)
        {
            return [];
        }

        return KeysOf(_tables.Take(mostTables).Select(table => table.Grid));
    }

    /// <summary>Reports what was noted while parsing, and returns the tables. There may be none.</summary>
    /// <exception cref="InputException">The input could not be parsed.</exception>
    public List<ParsedTable> Deliver(SetupsReaderContext context)
    {
        if (_refusal is not null)
        {
            throw _refusal;
        }

        if (_isPreview)
        {
            ChangeoverNames.RequireWithinLimit(KeysOfCells(), context);
            _tables.Clear();
            Parse(context, shopSheet: null, mayPreview: false);
        }

        if (_workbookNote is { } note)
        {
            context.ReportDiagnostic(note.Descriptor, note.Message, note.Location);
        }

        foreach (var table in _tables)
        {
            table.ReportNotes(Findings.Delivered(context, table.Grid.Origin));
        }

        return _tables;
    }

    private static ChangeoverInput ParseOnce(ReaderContext context, Action<ChangeoverInput> parse) =>
        context.ParseOnce(() =>
        {
            var input = new ChangeoverInput(context.Request);
            try
            {
                parse(input);
            }
            catch (InputException refusal)
            {
                input._refusal = refusal;
            }

            return input;
        });

    private void Parse(ReaderContext context, string? shopSheet, bool mayPreview)
    {
        // The start of a large file shows the families, and whether there are too many, long before its end.
        var isWorkbook = Workbook.IsWorkbook(context.Content.Span);
        _isPreview = mayPreview && context.Request.SetupsFile is not null && Preview.IsWorthIt(context);
        if (isWorkbook && MayBeInWorkbook(context, shopSheet))
        {
            using var workbook = Workbook.Open(context, _isPreview);

            // A note about the shop's own workbook is for the shop's reader to give.
            _workbookNote = context.Request.SetupsFile is null ? null : workbook.Note;
            ParseSheets(workbook, SheetsOf(workbook, context.Request, shopSheet));
        }
        else if (!isWorkbook && _source is ChangeoverSource.WholeFile or ChangeoverSource.NamedSheet)
        {
            _tables.Add(_isPreview ? TextTable.ReadStart(context) : TextTable.Read(context));
        }
    }

    /// <summary>Whether the workbook should be opened to look for changeovers.</summary>
    /// <remarks>
    /// If the request does not say where they are, this is the shop's own workbook, and another reader has read the
    /// shop from it. Opening it would hold it to this reader's limits, so that is done only if a sheet has a name such
    /// as "Setups".
    /// </remarks>
    private bool MayBeInWorkbook(ReaderContext context, string? shopSheet) =>
        _source != ChangeoverSource.Unspecified
        || Workbook.PeekAtSheetNames(context).Exists(name => IsNamedLikeChangeovers(name, shopSheet));

    private List<string> SheetsOf(Workbook workbook, ReadOptions request, string? shopSheet) =>
        _source switch
        {
            ChangeoverSource.Unspecified => workbook.SheetNames.FindAll(name =>
                IsNamedLikeChangeovers(name, shopSheet)
            ),
            ChangeoverSource.NamedSheet => [request.SetupsSheet!],
            ChangeoverSource.WholeFile => workbook.SheetNames,
            _ => [],
        };

    private void ParseSheets(Workbook workbook, List<string> names)
    {
        foreach (var name in names)
        {
            var table = workbook.Read(workbook.Find(name));
            if (_source == ChangeoverSource.NamedSheet || !CalendarSheets.IsCertain(table.Grid))
            {
                _tables.Add(table);
            }
        }
    }

    private static bool IsNamedLikeChangeovers(string sheet, string? shopSheet) =>
        sheet != shopSheet && ChangeoverVocabulary.MentionsChangeovers(sheet);
}
