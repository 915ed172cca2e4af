namespace FlowShop.Plugins.Formats;

/// <summary>Knows the layouts of the field's other problems, to refuse each by its name.</summary>
internal static class OtherProblems
{
    /// <summary>Benchmarks have up to seven factories. A larger number is rather a seed or a bound.</summary>
    private const int MostFactories = 20;

    /// <summary>A size line adds up to far less than a row of times does: at most one such part of it.</summary>
    private const int PartsOfRow = 4;

    /// <summary>This many rows show a flexible job shop, and fewer than the least might fit by chance.</summary>
    private const int MostRowsSampled = 10;

    private const int LeastRowsSampled = 3;

    /// <summary>Whether a first line of three numbers begins a distributed shop or a flexible job shop.</summary>
    public static bool HasLongSizeLine(TextInput input) => FindByLongSizeLine(input) is not null;

    public static void RefuseByLongSizeLine(TextInput input)
    {
        if (FindByLongSizeLine(input) is { } refusal)
        {
            throw refusal;
        }
    }

    /// <summary>Warns of a table of three columns whose first row would fit as jobs, machines and factories.</summary>
    public static void WarnIfFirstRowMayBeSize(TextInput input, ReaderContext context)
    {
        if (FirstRowMayBeSize(input))
        {
            context.ReportDiagnostic(
                InputDiagnostics.Assumed,
                "The first line was read as times. If it gives the numbers of jobs, machines and factories, "
                    + "FlowShop cannot plan this shop. If it is times, put a line of headings above it.",
                input.Locate(input.Lines[0])
            );
        }
    }

    /// <summary>Refuses by a caption such as "number of jobs, number of machines, number of factories".</summary>
    public static void RefuseByCaption(TextInput input, Line caption, Line sizeLine)
    {
        var kinds = $"{input.TextOf(caption)}".Split(',').Select(KeyWords.KindOf);
        foreach (var (kind, count) in kinds.Zip(input.AsWholeNumbers(sizeLine)))
        {
            if (kind == KeyKind.Factories && count > 1)
            {
                throw Refusals.SeveralFactories($"The text gives {count} factories", input.Locate(sizeLine));
            }
        }
    }

    private static bool FirstRowMayBeSize(TextInput input) =>
        input.Lines.All(line => line.WordCount == 3)
        && input.AsWholeNumbers(input.Lines[0]) is [long jobs and > 1, long machines, > 1 and <= MostFactories]
        && ShopBlocks.HaveShapeOfTimes([.. input.Lines.Skip(1)], jobs, machines);

    /// <summary>
    /// Refuses by what follows the size: a number of factories, the machines of each stage, or choices.
    /// </summary>
    /// <param name="input">A size line and the lines after it.</param>
    /// <param name="size">The size.</param>
    public static void RefuseByRows(TextInput input, SizeLine size)
    {
        var rows = input.Lines.Skip(1).TakeWhile(line => !input.IsHeading(line)).ToList();
        if (rows.Count < 2)
        {
            return;
        }

        var hasTimesAfterFirst = size is { Jobs: > 1, Machines: > 1 } && BeginWithTimes(input, rows[1..], size);
        var place = input.Locate(rows[0]);
        if (
            hasTimesAfterFirst
            && rows[0].WordCount == 1
            && input.AsWholeNumbers(rows[0]) is [> 1 and <= MostFactories and var count]
        )
        {
            throw Refusals.SeveralFactories($"The number {count} follows the size", place);
        }

        if (hasTimesAfterFirst && CountsMachinesOfStages(input, rows, size))
        {
            throw Refusals.ParallelMachines("A line with the number of machines at each stage follows the size", place);
        }

        if (FindFlexibleJobShop(input, size.Jobs, size.Machines) is { } flexible)
        {
            throw flexible;
        }
    }

    /// <summary>Whether the first rows are those of a matrix, or of machine-and-time pairs.</summary>
    private static bool BeginWithTimes(TextInput input, List<Line> rows, SizeLine size)
    {
        var arePairs = rows.Count >= size.Jobs && rows.Take(size.Jobs).All(row => row.WordCount == 2L * size.Machines);
        int[] rowCounts = [size.Jobs, size.Machines];
        return arePairs || rowCounts.Any(count => ShopBlocks.AreTimes(input, [.. rows.Take(count)], size));
    }

    /// <summary>A first row as long as the others is one of counts only if its numbers are much smaller.</summary>
    private static bool CountsMachinesOfStages(TextInput input, List<Line> rows, SizeLine size)
    {
        var counts = rows[0].WordCount == size.Machines ? input.AsWholeNumbers(rows[0]) : [];
        var areSmall = counts.TrueForAll(count => count is >= 1 and <= ProblemNames.MostMachinesOfAStage);
        if (!areSmall || !counts.Exists(count => count > 1))
        {
            return false;
        }

        var meanRow = input.SumOf(rows.Skip(1)) / (rows.Count - 1);
        return rows[1].WordCount != rows[0].WordCount || 2 * input.SumOf([rows[0]]) <= meanRow;
    }

    private static InputException? FindByLongSizeLine(TextInput input)
    {
        if (input.Lines is not [{ WordCount: 3 } line, var firstRow, ..])
        {
            return null;
        }

        if (input.AsWholeNumbers(line) is not [long jobs and > 1, long machines and > 0, var third])
        {
            return null;
        }

        // Three numbers above rows of three may as well be a table, unless they are far smaller than the rows.
        var standsOut = firstRow.WordCount != line.WordCount || (FirstRowMayBeSize(input) && IsFarSmaller(line));
        var rowsFitSize =
            firstRow.WordCount == machines || firstRow.WordCount == 2 * machines || firstRow.WordCount == jobs;
        if (third is > 1 and <= MostFactories && rowsFitSize && standsOut)
        {
            return Refusals.SeveralFactories($"The number {third} follows the size", input.Locate(line));
        }

        return FindFlexibleJobShop(input, jobs, machines);

        bool IsFarSmaller(Line row) => PartsOfRow * input.SumOf([row]) <= input.SumOf(input.Lines) / input.Lines.Count;
    }

    /// <summary>Each job's line counts its operations, and each operation its machine-and-time pairs.</summary>
    private static InputException? FindFlexibleJobShop(TextInput input, long jobs, long machines)
    {
        var rows = input.Lines.Skip(1).Take(MostRowsSampled).ToList();
        var fits =
            rows.Count >= Math.Min(jobs, LeastRowsSampled)
            && rows.Count > 1
            && rows.TrueForAll(row => row.WordCount > 3 && ListsChoices(input.AsWholeNumbers(row), machines));
        return fits
            ? Refusals.FlexibleJobShop("Each operation lists the machines that can do it", input.Locate(rows[0]))
            : null;
    }

    private static bool ListsChoices(List<long?> numbers, long machines)
    {
        var next = 1;
        long operationCount = 0;
        while (
            next < numbers.Count
            && numbers[next] is >= 1 and long choices
            && choices <= Math.Min(machines, numbers.Count)
        )
        {
            next += 1 + (2 * (int)choices);
            operationCount++;
        }

        return next == numbers.Count && operationCount == numbers[0];
    }
}
