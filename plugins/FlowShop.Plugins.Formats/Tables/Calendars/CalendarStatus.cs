namespace FlowShop.Plugins.Formats;

/// <summary>Tells whether a row of a calendar opens or closes the machines.</summary>
/// <remarks>
/// The row's status says so, or else its name, or else the table's. A holiday that was read as a working day would
/// turn the calendar inside out, so only weekly hours are open when nothing says.
/// </remarks>
internal sealed class CalendarStatus
{
    private readonly ListHeader _header;

    /// <summary>Whether the table's title speaks of shifts, and whether of closed times.</summary>
    private readonly (bool OfOpen, bool OfClosed) _title;

    public CalendarStatus(ListHeader header)
    {
        _header = header;

        // The title is all that stands above the headings, some of those, and the name of the sheet or the file.
        var grid = header.Grid;
        var rowsAbove = Enumerable.Range(0, Math.Max(0, header.Row));
        var above = rowsAbove.SelectMany(row => grid.FilledColumnsOf(row).Select(column => grid.TextAt(row, column)));
        var headings = Enumerable.Range(0, grid.Width).Where(HeadsOwnRows).Select(header.HeadingOf);
        var name = grid.Origin.Sheet ?? Path.GetFileNameWithoutExtension(grid.Origin.File) ?? "";
        var words = ListWords.In(string.Join(' ', above.Concat(headings).Append(name)));
        _title = (ListWords.Shifts.ContainsAny(words) || ListWords.Open.ContainsAny(words), SpeaksOfClosing(words));

        // A column of the breaks' lengths does not make a table one of breaks.
        bool HeadsOwnRows(int column) =>
            header.Roles[column] is ListRole.Days or ListRole.From or ListRole.FromDate
            || (header.Roles[column] == ListRole.Label && !header.HasDigitsIn(column));
    }

    /// <summary>Whether a text is only words for closed time, such as "Lunch break".</summary>
    public static bool SaysClosed(string text) =>
        ListWords.In(text) is var words
        && SpeaksOfClosing(words)
        && words.TrueForAll(word => ListWords.Closed.Contains(word) || ListWords.Fillers.Contains(word));

    /// <param name="row">The row.</param>
    /// <param name="isDated">Whether its days are dates.</param>
    /// <param name="hasHours">Whether it gives hours, and not only whole days.</param>
    /// <exception cref="InputException">It cannot be told for sure.</exception>
    public bool IsClosed(int row, bool isDated, bool hasHours)
    {
        if ((OfStatus(row) ?? OfLabels(row)) is { } isClosed)
        {
            return isClosed;
        }

        return _title switch
        {
            (OfOpen: false, OfClosed: true) => true,
            (OfOpen: true, OfClosed: false) when hasHours => false,
            (OfOpen: false, OfClosed: false) when hasHours && !isDated => false,
            _ => throw new InputException(
                InputDiagnostics.UnknownLayout,
                "Nothing says whether the machines are open or closed in this row. "
                    + "Write open or closed in a column headed Status.",
                _header.Grid.Locate(row, _header.ColumnsOf(ListRole.Status).FirstOrDefault(FirstColumnOf(row)))
            ),
        };
    }

    private static bool SpeaksOfClosing(List<string> words) => ListWords.Closed.ContainsAny(words);

    /// <summary>Whether words mean closed; null if they do not say, or say both.</summary>
    private static bool? OfWords(List<string> words)
    {
        var isOpen = ListWords.Open.ContainsAny(words);
        var isShift = ListWords.Shifts.ContainsAny(words) || ListWords.ShiftNames.ContainsAny(words);
        if (ListWords.Negations.ContainsAny(words))
        {
            return (isOpen || isShift) && !SpeaksOfClosing(words) ? true : null;
        }

        if (SpeaksOfClosing(words))
        {
            return isOpen || ListWords.Shifts.ContainsAny(words) ? null : true;
        }

        return isOpen || isShift ? false : null;
    }

    private int FirstColumnOf(int row) => _header.Grid.FilledColumnsOf(row)[0];

    /// <summary>Of a Status and a Type, one may be a word that says nothing, such as "planned".</summary>
    private bool? OfStatus(int row)
    {
        var cells = _header.CellsOf(row, ListRole.Status);
        var answers = cells.Select(OfStatus).OfType<bool>().Distinct().ToList();
        if (cells.Count > 0 && answers.Count != 1)
        {
            throw cells[0]
                .Fault("does not say whether the machines work. Write open or closed.", InputDiagnostics.InvalidValue);
        }

        return answers.Count == 0 ? null : answers[0];
    }

    /// <summary>A yes or a no answers the heading, as in a column headed "Working".</summary>
    private bool? OfStatus(ListCell cell)
    {
        var text = cell.Text.ToLowerInvariant();
        var isYes = ListWords.Yes.Contains(text);
        if (!isYes && !ListWords.No.Contains(text))
        {
            return OfWords(ListWords.In(text));
        }

        var ofHeading = OfWords(ListWords.In(_header.HeadingOf(cell.Column)));
        return isYes ? ofHeading : !ofHeading;
    }

    private bool? OfLabels(int row)
    {
        var labels = _header.CellsOf(row, ListRole.Label).Concat(_header.CellsOf(row, ListRole.Unknown)).ToList();
        if (labels.Exists(label => SaysClosed(label.Text)))
        {
            return true;
        }

        // "Early, with a break" may be the shift or the break.
        var doubtful = labels.Find(label => SpeaksOfClosing(ListWords.In(label.Text)));
        if (doubtful is not null && _title is not (OfOpen: false, OfClosed: true))
        {
            throw doubtful.Fault(
                "may name open or closed hours. Write open or closed in a column headed Status.",
                InputDiagnostics.InvalidValue
            );
        }

        // In a table of both, a shift's name tells it from the breaks.
        var namesShift = labels.Exists(label => OfWords(ListWords.In(label.Text)) == false);
        return namesShift && _title is (OfOpen: true, OfClosed: true) ? false : null;
    }
}
