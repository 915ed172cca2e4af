namespace FlowShop.Plugins.Formats;

/// <summary>The clues to the role of each column of a table, and the one place where they are weighed.</summary>
/// <remarks>
/// The role with the most strength wins, and a tie leaves the column unused. The verdict is a guess unless the winner
/// leads by <see cref="Strength.Clear"/>. A column with no clue at all is unused too: it never becomes a machine for
/// want of another meaning.
/// </remarks>
internal sealed class Evidence
{
    private static readonly Verdict NoClue = new(
        ColumnRole.Unused,
        Score: 0,
        IsGuess: true,
        "nothing shows what it is"
    );

    private readonly Dictionary<int, List<Clue>> _clues;

    public Evidence(Table table)
    {
        Table = table;
        Counts = table.CountCellsByColumn();
        Headings = table.Columns.ToDictionary(column => column, table.ParseHeading);
        _clues = table.Columns.ToDictionary(column => column, _ => new List<Clue>());
    }

    public Table Table { get; }

    public Dictionary<int, CellCounts> Counts { get; }

    public Dictionary<int, Heading> Headings { get; }

    /// <param name="column">The column.</param>
    /// <param name="role">The role that the clue speaks for.</param>
    /// <param name="strength">How much it counts.</param>
    /// <param name="reason">The clue in a few words.</param>
    public void Add(int column, ColumnRole role, Strength strength, string reason) =>
        _clues[column].Add(new Clue(role, strength, reason, LeavesDoubt: false));

    /// <summary>Adds a clue that leaves a guess if its role wins, however clearly. The user must hear of it.</summary>
    public void AddWithDoubt(int column, ColumnRole role, Strength strength, string reason) =>
        _clues[column].Add(new Clue(role, strength, reason, LeavesDoubt: true));

    /// <summary>The strength of the clues so far for one role.</summary>
    public int ScoreOf(int column, ColumnRole role) =>
        _clues[column].Sum(clue => clue.Role == role ? (int)clue.Strength : 0);

    public bool IsStated(int column) => _clues[column].Exists(clue => clue.Strength == Strength.Stated);

    /// <summary>Whether one clue alone is strong evidence of a role.</summary>
    public bool HasStrongClue(int column, ColumnRole role) =>
        _clues[column].Exists(clue => clue.Role == role && clue.Strength >= Strength.Strong);

    /// <summary>The role that leads so far.</summary>
    public ColumnRole RoleOf(int column) => Rank(column) is [var best, ..] ? best.Role : ColumnRole.Unused;

    /// <summary>The columns in which a role leads so far, from left to right.</summary>
    public List<int> ColumnsOf(ColumnRole role) => Table.Columns.FindAll(column => RoleOf(column) == role);

    public Verdict VerdictOf(int column)
    {
        var ranking = Rank(column);
        if (ranking is not [var (role, score), ..])
        {
            return NoClue;
        }

        var clues = _clues[column].FindAll(clue => clue.Role == role);
        if (clues.Find(clue => clue.Strength == Strength.Stated) is { } statement)
        {
            return new Verdict(role, score, IsGuess: false, statement.Reason);
        }

        var lead = score - ranking.ElementAtOrDefault(1).Score;
        var isClose = lead < (int)Strength.Clear;
        var strongestFirst = clues.OrderByDescending(clue => clue.Strength).ToList();
        var isDoubtful = strongestFirst.Exists(clue => clue.LeavesDoubt && IsAmongStrongest(clue));
        var reason = string.Join(", ", strongestFirst.Where(IsAmongStrongest).Select(clue => clue.Reason).Distinct());
        if (isClose && ranking.Count > 1)
        {
            var against = _clues[column].Where(clue => clue.Role == ranking[1].Role).MaxBy(clue => clue.Strength)!;
            reason += $", though {against.Reason}";
        }

        return new Verdict(role, score, IsGuess: isClose || isDoubtful, reason);

        // Beside a decisive clue the lesser ones neither explain nor cast doubt.
        bool IsAmongStrongest(Clue clue) =>
            strongestFirst[0].Strength < Strength.Decisive || clue.Strength == strongestFirst[0].Strength;
    }

    /// <summary>The roles that have clues, best first. Unused is first in its enumeration, so it wins a tie.</summary>
    private List<(ColumnRole Role, int Score)> Rank(int column)
    {
        var roles = _clues[column].Select(clue => clue.Role).Distinct();
        var scored = roles.Select(role => (Role: role, Score: ScoreOf(column, role)));
        return [.. scored.OrderByDescending(entry => entry.Score).ThenBy(entry => entry.Role)];
    }

    private sealed record Clue(ColumnRole Role, Strength Strength, string Reason, bool LeavesDoubt);
}
