using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Adds what each column shows by itself of whether it holds times: by its heading, and its cells.</summary>
internal sealed partial class HeadingClues(Evidence evidence, TableContext context, StatedColumns stated)
{
    public const string EmptyReason = "empty";
    public const string TextReason = "text";

    private readonly Table _table = evidence.Table;

    public void Add()
    {
        // A heading of one letter may be a symbol, such as D for due dates. But if most headings are single letters,
        // they are taken for machines called A, B, C and D.
        var letterHeadings = _table.Columns.Count(column => IsOneLetter(_table.HeadingOf(column)));
        var readsSymbols = letterHeadings <= _table.Columns.Count / 2;

        foreach (var column in _table.Columns)
        {
            if (evidence.Counts[column].IsBlank && _table.IsEmpty(column))
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Chosen, EmptyReason);
                continue;
            }

            AddByMeaning(column);
            if (readsSymbols)
            {
                AddBySymbol(column);
            }

            // With even one number among its texts it may be a machine, whose faulty times must be refused.
            if (evidence.Counts[column].IsOnlyText)
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Strong, TextReason);
            }
            else
            {
                AddAgainstTimes(column);
                AddForTimes(column);
            }
        }
    }

    private static bool IsOneLetter(string heading) => heading.Length == 1 && char.IsLetter(heading[0]);

    private void AddByMeaning(int column)
    {
        var heading = evidence.Headings[column];
        var hasNumbers = evidence.Counts[column].HasNumbers;
        switch (heading.Meaning)
        {
            case Meaning.Due:
                stated.Offer(column, ColumnRole.Due, Strength.Decisive, "its heading says so");
                break;
            case Meaning.Release:
                stated.Offer(column, ColumnRole.Release, Strength.Decisive, "its heading says so");
                break;

            // "Weight (kg)" is what a piece weighs.
            case Meaning.Weight when hasNumbers && heading.Measure is { OtherUnit: null, Counter: null }:
                stated.Offer(column, ColumnRole.Weight, Strength.Decisive, "its heading says so");
                break;
            case Meaning.Total when hasNumbers:
                evidence.Add(column, ColumnRole.Unused, Strength.Decisive, "a total");
                break;
            case Meaning.Other when hasNumbers && heading.MayNameStation:
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Clear, "its heading suggests a count");
                break;
            case Meaning.Weight or Meaning.Family or Meaning.Other or Meaning.Step when hasNumbers:
                evidence.Add(column, ColumnRole.Unused, Strength.Decisive, "not a machine");
                break;
        }
    }

    private void AddBySymbol(int column)
    {
        ColumnRole? role = Vocabulary.OfSymbol(_table.HeadingOf(column)) switch
        {
            Meaning.Weight when evidence.Counts[column].HasNumbers => ColumnRole.Weight,
            Meaning.Due => ColumnRole.Due,
            Meaning.Release => ColumnRole.Release,
            _ => null,
        };
        if (role is not null)
        {
            var mayBeMachine = IsOneLetter(_table.HeadingOf(column));
            stated.Offer(column, role.Value, Strength.Decisive, "that is the field's symbol", mayBeMachine);
        }
    }

    private void AddAgainstTimes(int column)
    {
        var heading = evidence.Headings[column];
        if (heading.Measure.OtherUnit is { } unit)
        {
            // A quantity may well be in pieces or kilograms.
            evidence.Add(column, ColumnRole.Unused, Strength.Strong, $"in {unit}");
        }
        else if (heading.Meaning == Meaning.None && !heading.NamesProcess && !heading.IsNumberedMachine)
        {
            var loose = heading.LooseMeaning;
            if (loose is Meaning.Other or Meaning.Id or Meaning.Family or Meaning.Status or Meaning.Step)
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Clear, "its heading suggests no machine");
            }
            else if (loose is Meaning.Total or Meaning.Weight or Meaning.Due or Meaning.Release)
            {
                var suggestion = loose == Meaning.Total ? "a total" : $"a {Identifier.Of(loose)}";
                var reason = $"its heading suggests {suggestion}{(loose == Meaning.Due ? " date" : "")}";
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Clear, reason);
            }
        }

        if (heading.HasOnly(OrderWords.Moment))
        {
            evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Decisive, "headed as a moment, not a length");
        }
    }

    private void AddForTimes(int column)
    {
        var heading = evidence.Headings[column];
        if (heading.Measure.OtherUnit is not null)
        {
            return;
        }

        if (stated.HasSettingFor(ColumnRole.Time))
        {
            if (heading.Measure.IsFixed && context.Request.TimeColumn is not null)
            {
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Strong, "a setup beside the named times");
            }
            else if (evidence.ScoreOf(column, ColumnRole.Unused) < (int)Strength.Decisive)
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Strong, "not named");
            }

            return;
        }

        if (FindSignOfTimes(column) is not { } sign)
        {
            return;
        }

        if (context.Part == TablePart.Orders)
        {
            // A time of day beside a date is no length of time, and has a stronger clue.
            evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Strong, "the times come from the routings");
        }
        else if (heading.HasOnly(OrderWords.Delay))
        {
            evidence.AddWithDoubt(
                column,
                ColumnRole.Time,
                Strength.Strong,
                "a delay, which no machine may be busy with"
            );
        }
        else if (heading.MayBeDetailOfWork)
        {
            var reason = $"{sign}, though {Quoting.Quote(heading.Words[^1])} suggests no time";
            evidence.AddWithDoubt(column, ColumnRole.Time, Strength.Strong, reason);
        }
        else
        {
            evidence.Add(column, ColumnRole.Time, Strength.Strong, sign);
        }
    }

    /// <summary>The best sign that a column holds times; null if it has none.</summary>
    private string? FindSignOfTimes(int column)
    {
        var heading = evidence.Headings[column];
        var measure = heading.Measure;
        if (heading.NamesProcess)
        {
            return "headed by a kind of work";
        }

        if (heading.IsNumberedMachine || NumberedTime().IsMatch(heading.Text))
        {
            return "headed as a numbered machine";
        }

        if (measure.Unit is not null || measure.Basis is not null)
        {
            return measure.Basis == TimeBasis.Rate ? "headed as a rate" : "headed by a measure of time";
        }

        if (measure.IsFixed || heading.Meaning is Meaning.Time or Meaning.Machine || heading.HasOnly(OrderWords.Delay))
        {
            return "headed as times";
        }

        if (heading.Group.Length > 0 && new Heading(heading.Group).Meaning is Meaning.Time or Meaning.Machine)
        {
            return $"under {Quoting.Quote(heading.Group)}";
        }

        var hasDurations = _table.Rows.Exists(row => _table.KindAt(row, column) == CellKind.Duration);
        return hasDurations ? "it holds durations" : null;
    }

    /// <summary>Matches the field's symbols for times, such as p1 and t_2.</summary>
    [GeneratedRegex("^[pPtT]_?[0-9]{1,4}$")]
    private static partial Regex NumberedTime();
}
