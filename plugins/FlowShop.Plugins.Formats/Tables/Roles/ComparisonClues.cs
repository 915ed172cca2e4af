namespace FlowShop.Plugins.Formats;

/// <summary>Adds the clues against columns of numbers that show only when they are compared with the others.</summary>
/// <remarks>
/// These are ids, totals and due dates under headings that <see cref="Vocabulary"/> does not know, and columns that
/// lack what the machines have. Each test sees only the columns that the tests before it have left.
/// </remarks>
internal sealed class ComparisonClues(Evidence evidence, NumberReader numbers)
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

    private const int LeastRowsOfAFlag = 4;

    private const string NoUnitReason = "it has no unit of time, as the machines have";

    private readonly Table _table = evidence.Table;

    /// <summary>The columns that may be machines, and that no test here has spoken against.</summary>
    private readonly List<int> _machines = NeighbourClues.PossibleMachines(evidence);

    /// <returns>The columns that were spoken against.</returns>
    public HashSet<int> Add()
    {
        var candidates = _machines.ToList();
        FindDetailsOfMachines();
        FindLoneDays();
        FindHugeNumbers();
        FindTrailingTotal();
        FindLeadingTotal();
        FindFlags();

        var areMostlyNumbered = FindThoseLacking(
            heading => heading.IsNumberedMachine,
            "not numbered like the machines"
        );
        if (!areMostlyNumbered)
        {
            FindDueDates();
        }

        if (FindThoseLacking(heading => heading.Measure.Unit is not null, NoUnitReason))
        {
            DoubtThoseWithNoUnit();
        }

        FindThoseLacking(heading => heading.Group.Length > 0, "it stands outside the machines' group");
        return [.. candidates.Except(_machines)];
    }

    /// <summary>"Oven temp" is no machine beside "Oven".</summary>
    private void FindDetailsOfMachines()
    {
        var subjects = _machines.Select(column => NameKey.Of(evidence.Headings[column].Subject)).ToHashSet();
        var details = _machines.FindAll(column =>
            evidence.Headings[column] is { MayBeDetailOfWork: true } heading
            && subjects.Contains(NameKey.Of(string.Join(' ', heading.Words[..^1])))
        );
        _machines.RemoveAll(details.Contains);
        foreach (var column in details)
        {
            evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Decisive, "a detail of another machine");
        }
    }

    /// <summary>Days beside minutes are mostly a shelf life, a delay or the like.</summary>
    private void FindLoneDays()
    {
        var day = TimeSpan.FromDays(1);
        if (_machines.Exists(column => evidence.Headings[column].Measure.Unit < day))
        {
            var inDays = _machines.FindAll(column =>
                evidence.Headings[column].Measure is { Basis: null, Unit: var unit }
                && unit == day
                && !IsNamedAsMachine(column)
            );
            SetAside(inDays, Strength.Decisive, "in days, unlike the machines", leavesDoubt: true);
        }
    }

    /// <summary>Standing between two machines is not enough to be sure of such a column.</summary>
    private void DoubtThoseWithNoUnit()
    {
        var bare = _machines.Where(column => evidence.Headings[column].Measure.Unit is null);
        foreach (var column in bare.Where(column => !evidence.HasStrongClue(column, ColumnRole.Time)))
        {
            evidence.AddWithDoubt(column, ColumnRole.Time, Strength.Hint, "but with no unit");
        }
    }

    private void FindHugeNumbers()
    {
        var hasEnoughToCompare = _machines.Count > 2 && _table.Rows.Count > 1;
        if (hasEnoughToCompare)
        {
            var medians = new Dictionary<int, double>();
            var huge = _machines.FindAll(column => _table.Rows.TrueForAll(row => IsHuge(row, column, medians)));
            SetAside(huge, Strength.Decisive, "far too large for times, like ids or dates", leavesDoubt: true);
        }
    }

    private bool IsHuge(int row, int column, Dictionary<int, double> medians)
    {
        var cell = _table[row, column];
        if (!cell.IsWholeNumber || cell.Digits < SmallestIdOrDate)
        {
            return false;
        }

        if (!medians.TryGetValue(row, out var median))
        {
            // A zero is no smaller time, so it sorts last.
            var times = _machines.Select(other => ValueAt(row, other) is > 0 and var time ? time : double.MaxValue);
            median = times.Order().ElementAt(_machines.Count / 2);
            medians[row] = median;
        }

        return median < (double)cell.Digits / IdToTimeRatio;
    }

    private void FindTrailingTotal()
    {
        var last = _machines.Count - 1;
        var earliest = Math.Max(LeastTermsOfASum, last - MostColumnsAfterTotal);
        for (var position = last; position >= earliest; position--)
        {
            if (IsSumOrMean(_machines[position], terms: _machines[..position]))
            {
                SetAside(_machines[(position + 1)..], Strength.Fair, "after the total");
                SetAside([_machines[position]], Strength.Decisive, "a total");
                return;
            }
        }
    }

    private void FindLeadingTotal()
    {
        if (_machines.Count > LeastTermsOfASum && IsSumOrMean(_machines[0], terms: _machines[1..]))
        {
            SetAside([_machines[0]], Strength.Decisive, "a total");
        }
    }

    /// <summary>A shop may have times of only 0 and 1, but hardly in one column beside others that do not.</summary>
    private void FindFlags()
    {
        var flags = _machines.FindAll(column => _table.CellsOf(column).All(IsZeroOrOne) && HasZero(column));
        var hasHeadings = _table.Header is not null;
        if (hasHeadings && _table.Rows.Count >= LeastRowsOfAFlag && 2 * flags.Count < _machines.Count)
        {
            SetAside(flags.FindAll(column => !IsNamedAsMachine(column)), Strength.Fair, "only 0 and 1, like a flag");
        }

        static bool IsZeroOrOne(Cell cell) => cell.IsEmpty || cell is { IsWholeNumber: true, Digits: <= 1 };

        bool HasZero(int column) => ValuesOf(column).Contains(0) && ValuesOf(column).Contains(1);
    }

    /// <summary>If most machines' headings have something, speaks against the columns before and after those.</summary>
    /// <returns>Whether most have it.</returns>
    private bool FindThoseLacking(Func<Heading, bool> hasIt, string reason)
    {
        var having = _machines.FindAll(column => hasIt(evidence.Headings[column]));
        var doMostHaveIt = having.Count >= 2 && 2 * having.Count >= _machines.Count;
        if (doMostHaveIt)
        {
            // A column with a strong sign of its own, such as the word "Paint", needs nothing else.
            var outside = _machines.FindAll(column => column < having[0] || column > having[^1]);
            SetAside(outside.FindAll(column => !evidence.Headings[column].NamesProcess), Strength.Fair, reason);
        }

        return doMostHaveIt;
    }

    private bool IsSumOrMean(int column, List<int> terms)
    {
        var leastCells = _table.Header is null ? LeastSummedCellsWithoutHeadings : LeastSummedCellsWithHeadings;
        if (_table.Rows.Count * terms.Count < leastCells)
        {
            return false;
        }

        // Where each job takes the same time on all machines, every column is the mean of the others.
        var equalsItsTerms = _table.Rows.TrueForAll(row =>
            terms.TrueForAll(term => _table[row, term] == _table[row, column])
        );
        if (equalsItsTerms)
        {
            return false;
        }

        return IsSumOver(divisor: 1) || (terms.Count >= LeastTermsOfAMean && IsSumOver(divisor: terms.Count));

        bool IsSumOver(int divisor) =>
            _table.Rows.TrueForAll(row =>
                RoundedSums.Agree(ValueAt(row, column), SumOfRow(row, terms) / divisor, terms.Count)
            );
    }

    /// <summary>Speaks against the first or else the last column, if its values could be due dates.</summary>
    private void FindDueDates()
    {
        var isLargeEnough = _machines.Count >= LeastSizeToTellDueDates && _table.Rows.Count >= LeastSizeToTellDueDates;
        if (_table.Header is null || !isLargeEnough)
        {
            return;
        }

        int[] outerColumns = [_machines[0], _machines[^1]];
        if (outerColumns.FirstOrNull(column => !IsNamedAsMachine(column) && LooksLikeDueDates(column)) is { } found)
        {
            SetAside([found], Strength.Decisive, "looks like due dates", leavesDoubt: true);
        }
    }

    private bool LooksLikeDueDates(int column)
    {
        var others = _machines.FindAll(other => other != column);
        var eachJobCouldEndByThen = _table.Rows.TrueForAll(row => ValueAt(row, column) >= SumOfRow(row, others));
        if (!eachJobCouldEndByThen)
        {
            return false;
        }

        // A slow machine, such as an oven, may also take longer than all the others together. But few of its times
        // differ, while due dates mostly do, and the latest is at least half of the other machines' largest load.
        var areMostlyDifferent = 2 * ValuesOf(column).Distinct().Count() > _table.Rows.Count;
        var largestLoad = others.Max(other => ValuesOf(other).Sum());
        var spreadOverSchedule = ValuesOf(column).Max() >= largestLoad / 2;
        return areMostlyDifferent && spreadOverSchedule;
    }

    private double ValueAt(int row, int column) => numbers.Approximate(_table[row, column]);

    private IEnumerable<double> ValuesOf(int column) => _table.CellsOf(column).Select(numbers.Approximate);

    private double SumOfRow(int row, List<int> columns) => columns.Sum(column => ValueAt(row, column));

    private bool IsNamedAsMachine(int column) =>
        evidence.Headings[column] is { NamesProcess: true } or { IsNumberedMachine: true };

    private void SetAside(List<int> columns, Strength strength, string reason, bool leavesDoubt = false)
    {
        _machines.RemoveAll(columns.ToHashSet().Contains);
        foreach (var column in columns)
        {
            // Numbers may add up by chance, so they do not outweigh a heading such as "Paint".
            var capped = IsNamedAsMachine(column) && strength > Strength.Clear ? Strength.Clear : strength;
            if (leavesDoubt)
            {
                evidence.AddWithDoubt(column, ColumnRole.Unused, capped, reason);
            }
            else
            {
                evidence.Add(column, ColumnRole.Unused, capped, reason);
            }
        }
    }
}
