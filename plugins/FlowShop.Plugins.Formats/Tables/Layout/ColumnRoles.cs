namespace FlowShop.Plugins.Formats;

/// <summary>Tells which columns of a table with a row for each job are its names, its machines and its other facts. The user's flags go first, then values, then words.</summary>
internal sealed class ColumnRoles
{
    private readonly Table _table;
    private readonly Reading _reading;
    private readonly Dictionary<int, (int Numbers, int Texts)> _census;
    private readonly Dictionary<int, Meaning> _meanings;
    private readonly SortedDictionary<int, string> _unused = [];

    public ColumnRoles(Table table, Reading reading)
    {
        (_table, _reading, _census) = (table, reading, table.Census());
        var (request, hasLettersAsNames) = (
            reading.Request,
            table.Columns.Count(column =>
                table.HeadingOf(column).Length == 1 && char.IsLetter(table.HeadingOf(column)[0])
            )
                > table.Columns.Count / 2
        );
        _meanings = table.Columns.ToDictionary(
            column => column,
            column =>
                Vocabulary.OfCorner(table.HeadingOf(column)) is not Meaning.None and var meaning ? meaning
                : hasLettersAsNames ? Meaning.None
                : Vocabulary.OfSymbol(table.HeadingOf(column))
        );
        Job = request.JobColumn is { } job ? table.ColumnNamed(job) : null;
        Weight = request.WeightColumn is { } weight ? table.ColumnNamed(weight) : null;
        Machines = request.MachineColumns.Count > 0 ? [.. request.MachineColumns.Select(table.ColumnNamed)] : [];
        var areNamed = Machines.Count > 0;
        var rest = table.Columns.Except(Machines).Where(column => column != Job && column != Weight).ToList();
        var facts = JobFacts.Find(table, reading, rest, _meanings);
        rest.RemoveAll(facts.Columns.Contains);
        Weight ??= rest.Where(column => _meanings[column] == Meaning.Weight && _census[column].Numbers > 0)
            .Select(column => (int?)column)
            .FirstOrDefault();
        rest.RemoveAll(column => column == Weight);

        var labels = FindLabels(rest);
        Job ??= labels
            .OrderBy(column => !table.IsUnique(column))
            .ThenBy(column => _meanings[column] != Meaning.Job)
            .ThenBy(column => _meanings[column] == Meaning.Family)
            .ThenBy(column => _census[column].Texts == 0)
            .ThenBy(column => table.HeadingOf(column).Length == 0)
            .Concat(
                rest.Where(column =>
                    _census[column] == (0, table.Rows.Count)
                    && _meanings[column] == Meaning.None
                    && table.IsUnique(column)
                )
            )
            .Select(column => (int?)column)
            .FirstOrDefault();
        foreach (var column in rest.Where(column => column != Job))
        {
            if (
                (
                    labels.Contains(column)
                        ? (_census[column].Texts > 0 ? "text" : "an id")
                        : ReasonByItself(column) ?? (areNamed ? "not named" : null)
                ) is
                { } reason
            )
            {
                _unused[column] = reason;
            }
            else
            {
                Machines.Add(column);
            }
        }

        if (!areNamed)
        {
            DropWhatTheOthersExplain();
        }

        Facts = facts.WithFamilyAmong(table, reading, _unused.Keys, _meanings);
        _unused.Remove(Facts.Family ?? -1);
        Report();
    }

    public int? Job { get; }

    public int? Weight { get; }

    public List<int> Machines { get; }

    public JobFacts Facts { get; }

    /// <summary>The columns before the times that name or number the jobs, and any later one with a heading that says so.</summary>
    private List<int> FindLabels(List<int> columns)
    {
        var leading = columns.TakeWhile(
            (column, index) =>
                (IsText(column) && (index == 0 || _census[column].Numbers == 0 || _table.IsUnique(column)))
                || ReasonByItself(column) is not null
                || _meanings[column] is Meaning.Job or Meaning.Id or Meaning.Machine
                || (
                    index < columns.Count - 1
                    && !columns.Take(index).Any(IsText)
                    && (
                        IsSerial(column, columns[index + 1])
                        || (index == 0 && IsText(columns[1]) && _table.IsUnique(columns[1]) && _table.IsUnique(column))
                    )
                )
        );
        return
        [
            .. leading
                .Where(column =>
                    IsText(column)
                        ? _meanings[column] is not (Meaning.Due or Meaning.Release)
                        : ReasonByItself(column) is null
                )
                .Union(columns.Where(column => _meanings[column] is Meaning.Job or Meaning.Id)),
        ];
    }

    private bool IsText(int column) =>
        _census[column].Texts > _census[column].Numbers || (column == _table.Columns[0] && _census[column].Texts > 1);

    /// <summary>Whole numbers that count up, or that are all different and far above the times beside them, as order numbers are.</summary>
    private bool IsSerial(int column, int next)
    {
        var cells = _table.Rows.Select(row => _table[row, column]);
        if (
            Vocabulary.OfNumbered(_table.HeadingOf(column)) == Meaning.Machine
            || (_table.Header is { } header && _table[header, column].IsSimple)
        )
        {
            return false;
        }

        return (_table.Header is not null && _table.HeadingOf(column).Length == 0 && _table.HeadingOf(next).Length > 0)
            || (_table.Rows.Count > 2 && Table.CountsUp(cells))
            || (
                _table.Rows.Count > 1
                && _table.Header is not null
                && Vocabulary.OfNumbered(_table.HeadingOf(next)) == Meaning.Machine
                && IsNumberedOne(_table.HeadingOf(next))
                && _table.IsUnique(column)
            )
            || (
                _table.Rows.Count > 2
                && cells.All(cell =>
                    cell is { IsSimple: true, Mark: Mark.None, Digits: >= 1000 }
                    || _table.Grid.TextOf(cell) is ['0', >= '0' and <= '9', >= '0' and <= '9', ..]
                )
                && _table.IsUnique(column)
                && cells.Min(_reading.Numbers.Roughly) is var least
                && (
                    !cells.All(cell => cell.IsSimple)
                    || least > 10 * _table.Rows.Max(row => _reading.Numbers.Roughly(_table[row, next]))
                )
            );
    }

    private static bool IsNumberedOne(string heading) =>
        string.Concat(heading.Where(char.IsAsciiDigit)).TrimStart('0') is "" or "1";

    private string? ReasonByItself(int column) =>
        _census[column] switch
        {
            (0, 0) when _table.Rows.TrueForAll(row => _table[row, column].IsEmpty) => "empty",
            _ => _meanings[column] switch
            {
                Meaning.Total => "a total",
                Meaning.Due => "due dates",
                Meaning.Release => "release dates",
                Meaning.Family => "families, for a changeover table",
                Meaning.Weight or Meaning.Other or Meaning.Step => "not a machine",

                // A column with even one number among its texts is a machine with slips in it, unless it stands before the times.
                _ => _census[column] is (0, > 0) ? "text" : null,
            },
        };

    /// <summary>A sum or a mean of the other columns, numbers that the machines' names leave out, and numbers that look like due dates.</summary>
    private void DropWhatTheOthersExplain()
    {
        foreach (var column in Machines.Count > 2 && _table.Rows.Count > 1 ? Machines.FindAll(DwarfsTheOthers) : [])
        {
            Drop(column, "far too large for times, like ids or dates");
        }

        // A sum may have one or two other columns after it.
        for (var end = Machines.Count - 1; end >= Math.Max(2, Machines.Count - 3); end--)
        {
            if (IsSumOrMean(Machines[end], Machines[..end]))
            {
                Machines[(end + 1)..].ForEach(after => Drop(after, "after the total"));
                Drop(Machines[end], "a total");
                break;
            }
        }

        if (Machines.Count > 2 && IsSumOrMean(Machines[0], Machines[1..]))
        {
            Drop(Machines[0], "a total");
        }

        var numbered = Machines.FindAll(column => Vocabulary.OfNumbered(_table.HeadingOf(column)) == Meaning.Machine);
        if (numbered.Count >= 2 && 2 * numbered.Count >= Machines.Count)
        {
            Machines
                .FindAll(column => column < numbered[0] || column > numbered[^1])
                .ForEach(column => Drop(column, "not numbered like the machines"));
        }
        else if (_table.Header is not null && Machines.Count > 3 && _table.Rows.Count > 3)
        {
            new[] { Machines[0], Machines[^1] }
                .Where(LooksDue)
                .Take(1)
                .ToList()
                .ForEach(column => Drop(column, "looks like due dates"));
        }
    }

    private bool DwarfsTheOthers(int column) =>
        _table.Rows.TrueForAll(row =>
            _table[row, column] is { IsSimple: true, Mark: Mark.None, Digits: >= 10_000 } cell
            && 2
                * Machines.Count(other =>
                    _reading.Numbers.Roughly(_table[row, other]) is > 0 and var time && 1000 * time < cell.Digits
                )
                > Machines.Count
        );

    private double SumOf(int row, List<int> columns) =>
        columns.Sum(column => _reading.Numbers.Roughly(_table[row, column]));

    private bool IsSumOrMean(int column, List<int> terms) =>
        _table.Rows.Count * terms.Count >= (_table.Header is null ? 8 : 4)
        && _table.Rows.Exists(row => terms.Exists(term => _table[row, term] != _table[row, column]))
        && new[] { 1, terms.Count }.Any(divisor =>
            (divisor == 1 || terms.Count > 2)
            && _table.Rows.TrueForAll(row =>
                Footers.Agree(_reading.Numbers.Roughly(_table[row, column]), SumOf(row, terms) / divisor, terms.Count)
            )
        );

    /// <summary>Each job could end by then, and they spread over the plan. A slow oven is as long, but has few different times.</summary>
    private bool LooksDue(int column)
    {
        var others = Machines.FindAll(other => other != column);
        double Value(int row) => _reading.Numbers.Roughly(_table[row, column]);
        return _table.Rows.TrueForAll(row => Value(row) >= SumOf(row, others))
            && 2 * _table.Rows.Select(Value).Distinct().Count() > _table.Rows.Count
            && _table.Rows.Max(Value)
                >= others.Max(other => _table.Rows.Sum(row => _reading.Numbers.Roughly(_table[row, other]))) / 2;
    }

    private void Drop(int column, string reason)
    {
        Machines.Remove(column);
        _unused[column] = reason;
    }

    private void Report()
    {
        var noun = _table.ColumnNoun;
        if (_unused.Count > 0)
        {
            var listed =
                string.Join(
                    ", ",
                    _unused.Take(30).Select(column => $"{Requests.Quote(_table.NameOf(column.Key))} ({column.Value})")
                ) + (_unused.Count > 30 ? $" and {_unused.Count - 30} more" : "");
            _reading.LeaveOut(
                _table,
                $"{(_unused.Count == 1 ? $"This {noun} is" : $"These {noun}s are")} not used: {listed}. To choose otherwise, add --machine-columns, --job-column, --weight-column, --release-column or --due-column."
            );
        }

        if (
            Job is { } job
            && _reading.Request.JobColumn is null
            && _census[job].Texts == 0
            && _meanings[job] is not (Meaning.Job or Meaning.Id)
            && !_table.IsTurned
        )
        {
            _reading.Assume(
                _table,
                $"The numbers in the {noun} {Requests.Quote(_table.NameOf(job))} were taken for the jobs' names. If they are times, name the machines with --machine-columns."
            );
        }

        if (Weight is { } weight && _reading.Request.WeightColumn is null)
        {
            _reading.Assume(
                _table,
                $"The {noun} {Requests.Quote(_table.NameOf(weight))} gives the weights, which the makespan does not use. If it is a machine, name the machines with --machine-columns."
            );
        }
    }
}
