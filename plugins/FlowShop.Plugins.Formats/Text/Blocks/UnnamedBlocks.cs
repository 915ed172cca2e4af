namespace FlowShop.Plugins.Formats;

/// <summary>
/// Tells by their shapes what the lines after a size line are, when they are more than a matrix of times.
/// </summary>
/// <remarks>
/// The times may have a line of due dates before or after them. Matrices of setups may follow, or a known answer: a
/// makespan and an order. Blocks with headings may come last.
/// </remarks>
internal static class UnnamedBlocks
{
    /// <summary>The blocks; null if the lines fit no such layout.</summary>
    public static ShopBlocks? Find(TextInput input, SizeLine size, ReaderContext context)
    {
        var lines = input.Lines.Skip(1).TakeWhile(line => HeadedBlocks.KindOf(input, line) is null).ToList();
        var hasHeadings =
            lines is [var top, ..] && input.WordsOf(top).All(word => char.IsLetter(input.TextOf(word)[0]));
        var isOneFactory =
            lines is [{ WordCount: 1 } count, ..] && size.Machines > 1 && input.AsWholeNumbers(count) is [1];
        var rows = hasHeadings || isOneFactory ? lines[1..] : lines;

        // The plainest reading goes first. Where a line of due dates fits on both sides, it is the one of large
        // numbers.
        var starts = rows.Count > 0 && rows[0].WordCount == size.Jobs ? new[] { 0, 1 } : [0];
        var readings =
            from start in starts
            from rowCount in new[] { size.Jobs, size.Machines }.Distinct()
            where start + rowCount <= rows.Count
            let reading = Split(input, size, rows, start, rowCount)
            where reading is not null
            orderby reading.List is null ? double.MaxValue : input.SumOf(reading.List) descending
            select reading;
        if (readings.FirstOrDefault() is not { } best)
        {
            return null;
        }

        var blocks = new ShopBlocks(input, input.Lines[0], size, best.Times)
        {
            Setups = best.Setups,
            KnownJobsIn = hasHeadings ? JobsInByHeadings(input, lines[0]) : null,
        };
        AddGuesses(best, blocks, context);
        return HeadedBlocks.TryAdd([.. input.Lines.Skip(1 + lines.Count)], blocks) ? blocks : null;
    }

    /// <summary>What headings such as "J1 J2 J3" or "Job Saw Drill" say of the rows; null if nothing.</summary>
    private static JobsIn? JobsInByHeadings(TextInput input, Line line)
    {
        var headings = input.WordsOf(line).Select(word => $"{input.TextOf(word)}").ToList();
        if (RowLabel.Parse(headings[^1]) is { } column)
        {
            return column.IsJob ? JobsIn.Columns : JobsIn.Rows;
        }

        return Vocabulary.OfCorner(headings[0]) switch
        {
            Meaning.Job when headings.Count > 2 => JobsIn.Rows,
            Meaning.Machine when headings.Count > 2 => JobsIn.Columns,
            _ => null,
        };
    }

    private static Reading? Split(TextInput input, SizeLine size, List<Line> rows, int start, int rowCount)
    {
        var times = rows.GetRange(start, rowCount);
        if (!ShopBlocks.AreTimes(input, times, size))
        {
            return null;
        }

        List<Line>? list = start == 1 ? [rows[0]] : null;
        var after = Block.Of(input, rows[(start + rowCount)..]);
        var rest = after.Rows;
        if (size.Machines > 1 && KnownAnswer.Fits(input, rest, size.Jobs))
        {
            return new Reading(times, list, Setups: null, Answer: rest);
        }

        var isColumn = size.Machines > 1 && rest.Count == size.Jobs && rest.TrueForAll(line => line.WordCount == 1);
        var beginsWithList = rest is [var next, ..] && next.WordCount == size.Jobs && !SetupMatrices.Fit(rest, size);
        if (list is null && (isColumn || beginsWithList))
        {
            list = isColumn ? rest : rest[..1];
            rest = rest[list.Count..];
        }

        // A line as long as the rows of times is one of them too many, unless it is larger than all of them together.
        // One or two rows are outweighed by chance, so there it must be far larger.
        var leastOfList = (times.Count > 2 ? 1 : 1.5) * input.SumOf(list is null ? [] : times);
        var isExtraRow = list?[0].WordCount == times[0].WordCount && input.SumOf(list) < leastOfList;
        var fits = !isExtraRow && (rest.Count == 0 || SetupMatrices.Fit(rest, size));
        return fits ? new Reading(times, list, rest.Count == 0 ? null : after with { Rows = rest }, Answer: []) : null;
    }

    /// <summary>Jobs are hardly due, on the whole, before their own work is done.</summary>
    private static bool MayBeDueDates(TextInput input, List<Line> list, List<Line> times) =>
        input.SumOf(list) >= 0.75 * input.SumOf(times);

    /// <summary>Gives the shop its due dates, and says what each block was taken for.</summary>
    private static void AddGuesses(Reading reading, ShopBlocks blocks, ReaderContext context)
    {
        var input = blocks.Input;
        var size = blocks.Size;
        const string Remedy =
            "To say what it is, write 'due', 'release' or 'weights' above it, and 'times' above the times.";
        if (reading.List is { } list && MayBeDueDates(input, list, reading.Times))
        {
            blocks.Lists[KeyKind.DueDates] = new Block(list, Labels: []);
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"This list was taken for due dates. {Remedy}",
                input.Locate(list[0])
            );
        }
        else if (reading.List is { } other)
        {
            var message = $"This list has a number for each job, too small for due dates, and is not used. {Remedy}";
            context.ReportDiagnostic(InputDiagnostics.LeftOut, message, input.Locate(other[0]));
        }

        // Times for another purpose, such as a second set of them, would not have a diagonal of one value.
        if (reading.Setups is { Rows: var setups })
        {
            var diagonal = setups
                .Take(size.Jobs)
                .Select((row, job) => $"{input.TextOf(input.WordsOf(row).ElementAt(job))}");
            var isSure = diagonal.Distinct().Count() == 1 && size.Jobs > 2;
            var remedy = isSure ? "" : " To confirm that, write 'setups' above them, and 'times' above the times.";
            context.ReportDiagnostic(
                isSure ? InputDiagnostics.Noted : InputDiagnostics.Assumed,
                $"The square matrices after the times are read as setups, with a row for the job before.{remedy}",
                input.Locate(setups[0])
            );
        }

        if (reading.Answer.Count > 0)
        {
            var isSure = KnownAnswer.HasMakespan(input, reading.Answer, reading.Times);
            KnownAnswer.Report(input, reading.Answer, isSure, context);
        }
    }

    private sealed record Reading(List<Line> Times, List<Line>? List, Block? Setups, List<Line> Answer);
}
