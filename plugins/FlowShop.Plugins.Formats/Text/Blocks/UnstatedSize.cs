namespace FlowShop.Plugins.Formats;

/// <summary>Finds the size of a shop in sections that do not state it, from the times and the other sections.</summary>
/// <param name="input">The text.</param>
/// <param name="times">The section of times.</param>
/// <param name="others">The other sections that have numbers.</param>
/// <param name="context">The request.</param>
internal sealed class UnstatedSize(TextInput input, Section times, List<Section> others, ReaderContext context)
{
    private const string Remedy = "To settle that, give the size, as in 'n = 20' and 'm = 5'.";

    /// <summary>The size, and which way round the times are if the text says.</summary>
    public (SizeLine Size, JobsIn? Known) Find()
    {
        if (times.RowWithDecimalCommas is { } row)
        {
            const string Message =
                "This row has commas between some numbers and spaces between others. "
                + "Use a point for decimals, and the same mark between all values.";
            throw input.Fault(InputDiagnostics.InvalidValue, Message, row);
        }

        var rowCount = times.Rows.Count;
        var length = times.Rows[0].WordCount;
        if (rowCount > 1 && ShopBlocks.ArePairs(input, times.Rows) && !IsLengthConfirmed(length))
        {
            Warn("The rows were read as machine-and-time pairs.");
            return (SizeOf(rowCount, length / 2), JobsIn.Rows);
        }

        if (BeginsWithIds() && !IsLengthConfirmed(length))
        {
            length--;
            if (times.ColumnNumbers is null && !IsLengthConfirmed(length))
            {
                Warn("The first number of each row counts up, so it was taken for an id and not for a time.");
            }
        }

        var known = TimesLayout.JobsInOf(times, size: null) ?? JobsInByOthers(rowCount, length);
        var usual = TimesLayout.IsTransposed(times) ? JobsIn.Columns : JobsIn.Rows;
        var jobsIn = context.Request.JobsIn ?? known ?? usual;
        if (known is null && context.Request.JobsIn is null && rowCount != length)
        {
            MatrixShapeFinder.ReportGuess(input, context, jobsIn);
        }

        return (jobsIn == JobsIn.Rows ? SizeOf(rowCount, length) : SizeOf(length, rowCount), known);
    }

    /// <summary>Numbers in brackets are only data, so there the first of a row is no id.</summary>
    private bool BeginsWithIds() =>
        times is { HasBrackets: false, Rows: [{ WordCount: > 1 }, _, ..] }
        && !times.Labels.Exists(label => label.Row > 0)
        && Numbering.CountsUpFromZeroOrOne(
            times.Rows.Select(row => Cell.SimpleOrEmpty(input.TextOf(input.FirstWord(row)), isStoredNumber: false))
        );

    /// <summary>Whether another section shows that a row has this many times.</summary>
    private bool IsLengthConfirmed(int length) =>
        length != times.Rows.Count && (ShowsJobCount(length) || Counts(KeyKind.Machines, length));

    private JobsIn? JobsInByOthers(int rowCount, int length)
    {
        var rowsFit = ShowsJobCount(rowCount) || Counts(KeyKind.Machines, length);
        var columnsFit = ShowsJobCount(length) || Counts(KeyKind.Machines, rowCount);
        return rowsFit == columnsFit ? null
            : rowsFit ? JobsIn.Rows
            : JobsIn.Columns;
    }

    private bool ShowsJobCount(int count) =>
        Counts(KeyKind.Jobs, count)
        || others.Exists(section =>
            KeyWords.IsList(section.Kind) && ValuesOfJobs.CountIn(input, section.Rows) == count
        );

    private bool Counts(KeyKind kind, int count) =>
        others.Exists(section =>
            section.Kind == kind && section.IsScalar && input.AsWholeNumbers(section.Rows[0])[0] == count
        );

    private SizeLine SizeOf(int jobs, int machines) => SizeLine.Of(jobs, machines, input, times.Rows[0], context);

    private void Warn(string guess) =>
        context.ReportDiagnostic(InputDiagnostics.Assumed, $"{guess} {Remedy}", input.Locate(times.Rows[0]));
}
