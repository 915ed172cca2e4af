namespace FlowShop.Plugins.Formats;

/// <summary>Drops the columns of numbers that prove to be no machines when compared with the others.</summary>
/// <remarks>
/// These are ids, totals and due dates under headings that <see cref="Vocabulary"/> does not know. Each test sees only
/// the columns that the tests before it have left.
/// </remarks>
/// <param name="table">A table with a row for each job.</param>
/// <param name="numbers">Reads its cells.</param>
/// <param name="candidates">The columns that may be machines, from left to right.</param>
internal sealed class MachineFilter(Table table, NumberReader numbers, List<int> candidates)
{
    /// <summary>Ids and dates such as 46399 or 20270131 have five digits or more.</summary>
    private const int SmallestIdOrDate = 10_000;

    /// <summary>An id or a date is also more than this many times as large as most of the times in its row.</summary>
    private const int IdToTimeRatio = 1000;

    /// <summary>A total is still recognised with this many other columns after it.</summary>
    private const int MostColumnsAfterTotal = 2;

    // A few small numbers add up or look like due dates by chance. These are the least that count as evidence. The
    // terms are the columns that are added up, and the summed cells are terms × rows. The size for due dates must be
    // reached by both the rows and the columns.
    private const int LeastTermsOfASum = 2;
    private const int LeastTermsOfAMean = 3;
    private const int LeastSummedCellsWithHeadings = 4;
    private const int LeastSummedCellsWithoutHeadings = 8;
    private const int LeastSizeToTellDueDates = 4;

    /// <summary>The candidates that have not been dropped.</summary>
    public List<int> Machines { get; } = [.. candidates];

    public List<UnusedColumn> Dropped { get; } = [];

    public void Apply()
    {
        DropHugeNumbers();
        DropTrailingTotal();
        DropLeadingTotal();

        var numbered = Machines.FindAll(column => Vocabulary.IsNumberedMachine(table.HeadingOf(column)));
        var areMostlyNumbered = numbered.Count >= 2 && 2 * numbered.Count >= Machines.Count;
        if (areMostlyNumbered)
        {
            var outside = Machines.FindAll(column => column < numbered[0] || column > numbered[^1]);
            Drop(outside, "not numbered like the machines");
        }
        else
        {
            DropDueDates();
        }
    }

    private void DropHugeNumbers()
    {
        var hasEnoughToCompare = Machines.Count > 2 && table.Rows.Count > 1;
        if (hasEnoughToCompare)
        {
            var huge = Machines.FindAll(column => table.Rows.TrueForAll(row => IsHuge(row, column)));
            Drop(huge, "far too large for times, like ids or dates");
        }
    }

    private bool IsHuge(int row, int column)
    {
        var cell = table[row, column];
        if (!cell.IsWholeNumber || cell.Digits < SmallestIdOrDate)
        {
            return false;
        }

        var times = Machines.Select(other => ValueAt(row, other));
        var farSmallerTimes = times.Count(time => time > 0 && IdToTimeRatio * time < cell.Digits);
        return 2 * farSmallerTimes > Machines.Count;
    }

    private void DropTrailingTotal()
    {
        var last = Machines.Count - 1;
        var earliest = Math.Max(LeastTermsOfASum, last - MostColumnsAfterTotal);
        for (var position = last; position >= earliest; position--)
        {
            if (IsSumOrMean(Machines[position], terms: Machines[..position]))
            {
                Drop(Machines[(position + 1)..], "after the total");
                Drop([Machines[position]], "a total");
                return;
            }
        }
    }

    private void DropLeadingTotal()
    {
        if (Machines.Count > LeastTermsOfASum && IsSumOrMean(Machines[0], terms: Machines[1..]))
        {
            Drop([Machines[0]], "a total");
        }
    }

    private bool IsSumOrMean(int column, List<int> terms)
    {
        var leastCells = table.Header is null ? LeastSummedCellsWithoutHeadings : LeastSummedCellsWithHeadings;
        if (table.Rows.Count * terms.Count < leastCells)
        {
            return false;
        }

        // Where each job takes the same time on all machines, every column is the mean of the others.
        var equalsItsTerms = table.Rows.TrueForAll(row =>
            terms.TrueForAll(term => table[row, term] == table[row, column])
        );
        if (equalsItsTerms)
        {
            return false;
        }

        return IsSumOver(divisor: 1) || (terms.Count >= LeastTermsOfAMean && IsSumOver(divisor: terms.Count));

        bool IsSumOver(int divisor) =>
            table.Rows.TrueForAll(row =>
                RoundedSums.Agree(ValueAt(row, column), SumOfRow(row, terms) / divisor, terms.Count)
            );
    }

    /// <summary>Drops the first or else the last column, if its values could be due dates.</summary>
    private void DropDueDates()
    {
        var isLargeEnough = Machines.Count >= LeastSizeToTellDueDates && table.Rows.Count >= LeastSizeToTellDueDates;
        if (table.Header is null || !isLargeEnough)
        {
            return;
        }

        int[] outerColumns = [Machines[0], Machines[^1]];
        if (outerColumns.FirstOrNull(LooksLikeDueDates) is { } column)
        {
            Drop([column], "looks like due dates");
        }
    }

    private bool LooksLikeDueDates(int column)
    {
        var others = Machines.FindAll(other => other != column);
        var eachJobCouldEndByThen = table.Rows.TrueForAll(row => ValueAt(row, column) >= SumOfRow(row, others));
        if (!eachJobCouldEndByThen)
        {
            return false;
        }

        // A slow machine, such as an oven, may also take longer than all the others together. But few of its times
        // differ, while due dates mostly do, and the latest is at least half of the other machines' largest load.
        var areMostlyDifferent = 2 * ValuesOf(column).Distinct().Count() > table.Rows.Count;
        var largestLoad = others.Max(other => ValuesOf(other).Sum());
        var spreadOverSchedule = ValuesOf(column).Max() >= largestLoad / 2;
        return areMostlyDifferent && spreadOverSchedule;
    }

    private double ValueAt(int row, int column) => numbers.Approximate(table[row, column]);

    private IEnumerable<double> ValuesOf(int column) => table.CellsOf(column).Select(numbers.Approximate);

    private double SumOfRow(int row, List<int> columns) => columns.Sum(column => ValueAt(row, column));

    private void Drop(List<int> columns, string reason)
    {
        foreach (var column in columns)
        {
            Machines.Remove(column);
            Dropped.Add(new UnusedColumn(column, reason));
        }
    }
}
