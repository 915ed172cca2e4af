namespace FlowShop.Plugins.Formats;

/// <summary>The cells of a text table or of one sheet, and what the user should be told about them.</summary>
/// <remarks>
/// Parsing reports nothing itself. A sheet may turn out not to be used, and a changeover table is parsed in one call of
/// the reader and used in a later one.
/// </remarks>
/// <param name="Grid">The cells.</param>
/// <param name="Separator">What stands between the cells of a text; null for a sheet.</param>
internal sealed record ParsedTable(Grid Grid, string? Separator)
{
    /// <summary>The code page that was guessed for a text that is not Unicode.</summary>
    public string? GuessedEncoding { get; init; }

    /// <summary>The numbers of the filled rows that a spreadsheet hides.</summary>
    public IReadOnlyList<int> HiddenRows { get; init; } = [];

    /// <summary>The units that a sheet's number formats show; null for a text.</summary>
    public FormatUnits? FormatUnits { get; init; }

    public void ReportNotes(Findings findings)
    {
        FormatUnits?.Report(Grid, findings);

        // A wrong code page spoils names, and no number.
        if (GuessedEncoding is not null)
        {
            var option = findings.Reader.SettingNames.NameOption("table.encoding", "NAME");
            findings.Note($"The text was read as {GuessedEncoding}; if names look wrong, add {option}.");
        }

        if (HiddenRows.Count > 0)
        {
            var listed = Quoting.List(HiddenRows.Select(number => $"{number}"));
            var finding = $"Rows that are hidden or filtered out were read like the others: {listed}.";
            findings.Ask(GuessKind.HiddenRows, finding, "To leave them out, delete them.");
        }
    }
}
