namespace FlowShop.Plugins.Formats;

/// <summary>Reads a text whose parts have names, such as MiniZinc's data. See <see cref="SectionScanner"/>.</summary>
[ExportReader("sections", "A text of named sections, such as 'n = 6' and 'times', or data for MiniZinc, OPL or AMPL.")]
internal sealed class SectionsReader : IReader
{
    public Recognition Recognize(ReaderContext context) =>
        SectionsRecognizer.Fits(context) ? Recognition.Certain : Recognition.No;

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "one shop in sections");
        RequireWithinLimit(context);

        var (input, sections) = SectionScanner.Scan(context, Encodings.Decode(context.Content.Span));
        return new NamedBlocks(input, sections, context).Find().Build(context);
    }

    /// <summary>
    /// Times and setups are each held to the limit. Together they get no more than that before decoding.
    /// </summary>
    private static void RequireWithinLimit(ReaderContext context)
    {
        const int SpareWords = 1000;
        var (input, sections) = SectionScanner.Scan(context, TextOutline.Of(context.Content.Span));
        new NamedBlocks(input, sections, context).RequireSizeWithinLimit();

        var limit = context.Request.MaxOperations;
        var hasOnlyTimes = sections.Count(section => section.Rows.Count > 0) == 1;
        var wordsOfOtherParts = hasOnlyTimes ? 0 : limit / 20;
        if (
            context.Content.Length > TextInput.QuickLook
            && TextInput.HasMoreWordsThan(context, limit + wordsOfOtherParts + SpareWords)
        )
        {
            InputLimits.CheckOperations(context, limit + 1);
        }
    }
}
