namespace FlowShop.Plugins.Formats;

/// <summary>Adds what a column's neighbours show. Machines stand side by side, and have times of a like size.</summary>
/// <remarks>This is all the evidence that a machine has whose heading is in an unknown language.</remarks>
internal sealed class NeighbourClues(Evidence evidence, TableContext context)
{
    /// <summary>A column's usual time may be this many times larger or smaller than the machines' usual time.</summary>
    private const double MostRatio = 8;

    /// <summary>Within this ratio of some machine's usual time, a column's is too near to be so by chance.</summary>
    private const double NearRatio = 2;

    /// <summary>A column's usual time is taken from this many rows at most.</summary>
    private const int SampledRows = 50;

    private readonly Table _table = evidence.Table;

    /// <summary>The columns that are not text, and that have no strong clue to anything but times.</summary>
    public static List<int> PossibleMachines(Evidence evidence) =>
        evidence.Table.Columns.FindAll(column =>
            !evidence.IsStated(column)
            && evidence.RoleOf(column) is ColumnRole.Unused or ColumnRole.Time
            && evidence.ScoreOf(column, ColumnRole.Unused) < (int)Strength.Strong
        );

    /// <param name="setAside">The columns that a comparison has spoken against. Neighbours do not undo that.</param>
    public void Add(HashSet<int> setAside)
    {
        if (context.Part == TablePart.Orders)
        {
            return;
        }

        var candidates = PossibleMachines(evidence).FindAll(column => !setAside.Contains(column));
        var open = candidates.FindAll(column => !evidence.HasStrongClue(column, ColumnRole.Time));
        var hasSavedMachines = context.Request.Columns.Any(entry => entry.Role == ColumnRole.Time);
        if (hasSavedMachines)
        {
            DoubtNewMachines(candidates.Except(open));
            return;
        }

        if (open.Count > 0)
        {
            AddFor(open, candidates);
        }

        FindRepeatedMachines();
    }

    private void DoubtNewMachines(IEnumerable<int> columns)
    {
        foreach (var column in columns)
        {
            evidence.AddWithDoubt(column, ColumnRole.Time, Strength.Hint, "the saved reading does not have it");
        }
    }

    /// <param name="open">The columns that have no strong sign of times themselves.</param>
    /// <param name="candidates">Those, and the columns that have such a sign.</param>
    private void AddFor(List<int> open, List<int> candidates)
    {
        var likely = candidates.FindAll(column => evidence.ScoreOf(column, ColumnRole.Unused) == 0);
        if (likely is [var only] && open.Contains(only) && !open.Exists(MayNameStation))
        {
            var strength = HasBareName(only) ? Strength.Clear : Strength.Hint;
            evidence.Add(only, ColumnRole.Time, strength, "the only column of numbers");
            return;
        }

        var known = likely.FindAll(column => evidence.HasStrongClue(column, ColumnRole.Time));
        var usualTimes = candidates.ToDictionary(column => column, UsualTimeOf);
        var isLikely = likely.ToHashSet();
        var positions = _table.Columns.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var (smallest, largest) = RangeOfMachines([
            .. (known.Count > 0 ? known : likely).Select(column => usualTimes[column]),
        ]);

        // Where nearly all machines are known by their headings, one that is not stands out.
        var standsOut = known.Count >= 2 && known.Count >= 2 * (likely.Count - known.Count);
        foreach (var column in open)
        {
            var neighbours = NeighboursOf(positions[column]).Count(isLikely.Contains);
            var isAlike = usualTimes[column] is not { } usual || (smallest <= usual && usual <= largest);
            if (HasBareName(column))
            {
                evidence.Add(column, ColumnRole.Time, Strength.Clear, "numbers under no other name");
                continue;
            }

            if (neighbours > 0)
            {
                var isBetween = neighbours == 2;
                var reason = isBetween ? "between two machines" : "beside another machine";
                evidence.Add(column, ColumnRole.Time, isBetween ? Strength.Clear : Strength.Hint, reason);
            }

            if (isAlike && likely.Count > 0)
            {
                var strength = standsOut ? Strength.Hint : Strength.Fair;
                evidence.Add(column, ColumnRole.Time, strength, "its numbers are like the machines' times");
            }

            var mayBeStation = neighbours > 0 && MayNameStation(column);
            if (mayBeStation && likely.Exists(other => AreNear(usualTimes[column], usualTimes[other])))
            {
                evidence.AddWithDoubt(column, ColumnRole.Time, Strength.Fair, "a station may be called so");
            }
        }
    }

    private bool MayNameStation(int column) => evidence.Headings[column].MayNameStation;

    private static bool AreNear(double? first, double? second) =>
        first <= NearRatio * second && second <= NearRatio * first;

    private IEnumerable<int> NeighboursOf(int position)
    {
        if (position > 0)
        {
            yield return _table.Columns[position - 1];
        }

        if (position + 1 < _table.Columns.Count)
        {
            yield return _table.Columns[position + 1];
        }
    }

    /// <summary>
    /// Whether a column has no heading in a table of none, or is headed only by a number or a letter.
    /// </summary>
    private bool HasBareName(int column) =>
        _table.Header is not { } header || _table[header, column].IsSimple || _table.HeadingOf(column).Length == 1;

    /// <summary>The median of a column's first times that are not zero; null if it has none.</summary>
    private double? UsualTimeOf(int column)
    {
        var times = _table.CellsOf(column).Take(SampledRows).Select(context.Numbers.Approximate);
        List<double> sorted = [.. times.Where(time => time > 0).Order()];
        return sorted.Count > 0 ? sorted[sorted.Count / 2] : null;
    }

    /// <summary>The usual times that a machine may have. Two columns are each measured against the other.</summary>
    private static (double Smallest, double Largest) RangeOfMachines(List<double?> usualTimes)
    {
        List<double> sorted = [.. usualTimes.OfType<double>().Order()];
        if (sorted.Count == 0)
        {
            return (0, double.MaxValue);
        }

        var lowerMedian = sorted[(sorted.Count - 1) / 2];
        var upperMedian = sorted[sorted.Count / 2];
        return (upperMedian / MostRatio, lowerMedian * MostRatio);
    }

    private static string MachineKeyOf(Heading heading)
    {
        var words = heading.Subject.Split(' ', '_', '(', ')');
        var ofMachine = words.Where(word => word.Length > 0 && !MeasureWords.Version.Contains(word.ToLowerInvariant()));
        return NameKey.Of(string.Join(' ', ofMachine));
    }

    /// <summary>
    /// Columns such as "Saw setup" and "Saw per piece" add up. "Saw (min)" and "Saw total (h)" are one time given
    /// twice, and so are "Saw plan" and "Saw actual".
    /// </summary>
    private void FindRepeatedMachines()
    {
        var times = evidence.ColumnsOf(ColumnRole.Time).Where(column => !evidence.IsStated(column));
        var bySubject = times.GroupBy(column => MachineKeyOf(evidence.Headings[column]));
        foreach (var columns in bySubject)
        {
            var work = columns.Where(column => !IsFixedPart(column)).OrderBy(IsTotal).ToList();
            if (work.Count == 0 && columns.All(column => evidence.Headings[column].Measure.IsFixed))
            {
                var reason = "a setup with no work beside it, read as a machine of its own";
                evidence.AddWithDoubt(columns.First(), ColumnRole.Time, Strength.Strong, reason);
            }

            // Two columns with the very same heading are refused later.
            foreach (var column in work.Skip(1).Where(column => _table.HeadingOf(column) != _table.HeadingOf(work[0])))
            {
                var reason = $"{_table.QuotedNameOf(work[0])} gives that machine's times";
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Chosen, reason);
            }
        }

        bool IsTotal(int column) => evidence.Headings[column].Words.Contains("total");

        bool IsFixedPart(int column) =>
            evidence.Headings[column].Measure is { IsFixed: true } or { Basis: TimeBasis.PerOrder } && !IsTotal(column);
    }
}
