namespace FlowShop.Plugins.Formats;

/// <summary>The guesses that the option <c>table.accept</c> settles.</summary>
internal enum GuessKind
{
    /// <summary>A blank time, or a changeover that is not listed, is 0.</summary>
    Blanks,

    /// <summary>A row that may be a total, or stands below one, is read as it was guessed.</summary>
    Totals,

    /// <summary>A row with few times or none is no job.</summary>
    Notes,

    /// <summary>A row with no times is not planned, although it looks like a job.</summary>
    EmptyJobs,

    /// <summary>Numbers above, beside or below the table are not used.</summary>
    OtherTables,

    /// <summary>Rows that a spreadsheet hides are read like the others.</summary>
    HiddenRows,

    /// <summary>A row of a changeover matrix is what comes before.</summary>
    Direction,

    /// <summary>Each job is for one piece, since nothing gives a quantity.</summary>
    SinglePieces,

    /// <summary>The quantities and the times count the same thing under different names.</summary>
    Counts,

    /// <summary>Changeovers with no unit are in that of the results.</summary>
    SetupUnit,

    /// <summary>A sheet that seems to be a calendar, or a column of one, is not used.</summary>
    UnusedCalendars,
}
