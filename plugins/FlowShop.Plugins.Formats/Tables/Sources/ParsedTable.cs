namespace FlowShop.Plugins.Formats;

/// <summary>The cells of a text table or of one sheet, and what the user should be told about them.</summary>
/// <remarks>
/// Parsing reports nothing itself. A changeover table is parsed in one call of the reader and used in a later one, and
/// only that later call may report its notes.
/// </remarks>
/// <param name="Grid">The cells.</param>
/// <param name="Separator">What stands between the cells of a text; null for a sheet.</param>
/// <param name="Notes">What was assumed while parsing.</param>
internal sealed record ParsedTable(Grid Grid, string? Separator, IReadOnlyList<Diagnostic> Notes)
{
    public void ReportNotes(ReaderContext context)
    {
        foreach (var note in Notes)
        {
            context.ReportDiagnostic(note.Descriptor, note.Message, note.Location);
        }
    }
}
