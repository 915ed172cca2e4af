namespace FlowShop.Plugins.Formats;

/// <summary>
/// Tells by their shapes what the lines after a size line are, when they are more than a matrix of times.
/// </summary>
/// <remarks>
/// The times may have a line of due dates before or after them. Matrices of setups may follow, or a known answer: a
/// makespan and an order.
/// </remarks>
internal static class UnnamedBlocks
{
    /// <summary>The blocks; null if the lines fit no such layout.</summary>
    public static ShopBlocks? Find(TextInput input, SizeLine size, ReaderContext context)
    {
        var lines = input.Lines.Skip(1).ToList();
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
            orderby reading.List is null ? double.MaxValue : input.SumOf([reading.List]) descending
            select reading;
        return readings.FirstOrDefault() is { } best ? ToBlocks(best, input, size, context) : null;
    }

    /// <summary>Whether a line is a makespan, or an order of the jobs.</summary>
    public static bool IsAnswer(TextInput input, Line line, long jobCount) =>
        (line.WordCount == 1 && jobCount > 1)
        || (line.WordCount == jobCount && jobCount > 2 && Route.IsValid(input.AsWholeNumbers(line)));

    private static Reading? Split(TextInput input, SizeLine size, List<Line> rows, int start, int rowCount)
    {
        var times = rows.GetRange(start, rowCount);
        if (!ShopBlocks.AreTimes(input, times, size))
        {
            return null;
        }

        var list = start == 1 ? rows[0] : null;
        var rest = rows[(start + rowCount)..].FindAll(line => !IsLabelOfMatrix(input, line));
        var isAnswer =
            rest.Count is 1 or 2 && rest.TrueForAll(line => IsAnswer(input, line, size.Jobs)) && size.Machines > 1;
        if (isAnswer && rest.DistinctBy(line => line.WordCount).Count() == rest.Count)
        {
            return new Reading(times, list, Setups: [], HasAnswer: true);
        }

        if (list is null && rest is [var next, ..] && next.WordCount == size.Jobs && !SetupMatrices.Fit(rest, size))
        {
            list = next;
            rest = rest[1..];
        }

        // A line as long as the rows of times is one of them too many, unless it is larger than all of them together.
        var isExtraRow = list?.WordCount == times[0].WordCount && input.SumOf([list]) < 1.5 * input.SumOf(times);
        var fits = !isExtraRow && (rest.Count == 0 || SetupMatrices.Fit(rest, size));
        return fits ? new Reading(times, list, rest, HasAnswer: false) : null;
    }

    private static bool IsLabelOfMatrix(TextInput input, Line line) =>
        line.WordCount <= 2 && Vocabulary.IsNumberedMachine($"{input.TextOf(line).Trim()}");

    /// <summary>Jobs are hardly due, on the whole, before their own work is done.</summary>
    private static bool MayBeDueDates(TextInput input, Line list, List<Line> times) =>
        input.SumOf([list]) >= 0.75 * input.SumOf(times);

    private static ShopBlocks ToBlocks(Reading reading, TextInput input, SizeLine size, ReaderContext context)
    {
        var blocks = new ShopBlocks(input, input.Lines[0], size, reading.Times) { Setups = reading.Setups };
        const string Remedy =
            "To say what it is, write 'due', 'release' or 'weights' above it, and 'times' above the times.";
        if (reading.List is { } list && MayBeDueDates(input, list, reading.Times))
        {
            blocks.Lists[KeyKind.DueDates] = [list];
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                $"This line was taken for due dates. {Remedy}",
                input.Locate(list)
            );
        }
        else if (reading.List is { } other)
        {
            var message = $"This line has a number for each job, too small for due dates, and is not used. {Remedy}";
            context.ReportDiagnostic(InputDiagnostics.LeftOut, message, input.Locate(other));
        }

        // Times for another purpose, such as a second set of them, would not have a diagonal of one value.
        if (reading.Setups.Count > 0)
        {
            var diagonal = reading
                .Setups.Take(size.Jobs)
                .Select((row, job) => $"{input.TextOf(input.WordsOf(row).ElementAt(job))}");
            var isSure = diagonal.Distinct().Count() == 1 && size.Jobs > 2;
            var remedy = isSure ? "" : " To confirm that, write 'setups' above them, and 'times' above the times.";
            context.ReportDiagnostic(
                isSure ? InputDiagnostics.Noted : InputDiagnostics.Assumed,
                $"The square matrices after the times are read as setups, with a row for the job before.{remedy}",
                input.Locate(reading.Setups[0])
            );
        }

        if (reading.HasAnswer)
        {
            context.ReportDiagnostic(InputDiagnostics.Noted, "The answer after the times is not used.", input.Locate());
        }

        return blocks;
    }

    private sealed record Reading(List<Line> Times, Line? List, List<Line> Setups, bool HasAnswer);
}
