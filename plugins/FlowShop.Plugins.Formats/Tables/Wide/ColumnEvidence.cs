namespace FlowShop.Plugins.Formats;

/// <summary>What each column of a table with a row for each job shows by itself, in its heading and cells.</summary>
internal sealed class ColumnEvidence
{
    private readonly Table _table;
    private readonly Dictionary<int, CellCounts> _counts;

    public ColumnEvidence(Table table)
    {
        _table = table;
        _counts = table.CountCellsByColumn();

        // A heading of one letter may be a symbol, such as D for due dates. But if most headings are single letters,
        // they are taken for machines called A, B, C and D.
        var letterHeadings = table.Columns.Count(column => IsOneLetter(table.HeadingOf(column)));
        var readsSymbols = letterHeadings <= table.Columns.Count / 2;
        Meanings = table.Columns.ToDictionary(
            column => column,
            column => MeaningOf(table.HeadingOf(column), readsSymbols)
        );
    }

    /// <summary>What each column's heading means.</summary>
    public Dictionary<int, Meaning> Meanings { get; }

    public CellCounts CountsOf(int column) => _counts[column];

    /// <summary>
    /// Whether a column holds names, which it does if it has more texts than numbers. In the first column two texts
    /// suffice, because names there may be numbers too.
    /// </summary>
    public bool IsText(int column) =>
        _counts[column].IsMostlyText || (column == _table.Columns[0] && _counts[column].Texts > 1);

    public bool IsHeadedAsJobNames(int column) => Meanings[column] is Meaning.Job or Meaning.Id;

    /// <summary>Why a column is no machine, in words for the user; null if it may be one.</summary>
    public string? WhyNoMachine(int column)
    {
        if (_counts[column].IsBlank && _table.IsEmpty(column))
        {
            return "empty";
        }

        return Meanings[column] switch
        {
            Meaning.Total => "a total",
            Meaning.Due => "due dates",
            Meaning.Release => "release dates",
            Meaning.Family => "families, for a changeover table",
            Meaning.Weight or Meaning.Other or Meaning.Step => "not a machine",

            // With even one number among its texts it may be a machine, whose faulty times must be refused.
            _ when _counts[column].IsOnlyText => "text",
            _ => null,
        };
    }

    public bool MayBeMachine(int column) => WhyNoMachine(column) is null;

    private static bool IsOneLetter(string heading) => heading.Length == 1 && char.IsLetter(heading[0]);

    private static Meaning MeaningOf(string heading, bool readsSymbols)
    {
        var meaning = Vocabulary.OfCorner(heading);
        return meaning == Meaning.None && readsSymbols ? Vocabulary.OfSymbol(heading) : meaning;
    }
}
