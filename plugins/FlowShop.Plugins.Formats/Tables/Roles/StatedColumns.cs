namespace FlowShop.Plugins.Formats;

/// <summary>What the user has said of a table's columns: by settings, and else in a saved reading.</summary>
internal sealed class StatedColumns
{
    private readonly Evidence _evidence;
    private readonly Table _table;
    private readonly TableContext _context;

    /// <summary>The columns of each role that the user has settled. The list is empty for "none".</summary>
    private readonly Dictionary<ColumnRole, List<int>> _columnsByRole = [];

    /// <summary>The saved reading's entry for each column that it has.</summary>
    private readonly Dictionary<int, ColumnReading> _saved = [];

    private readonly HashSet<ColumnRole> _rolesOfSettings = [];

    public StatedColumns(Evidence evidence, TableContext context, bool hasRowForEachOperation)
    {
        _evidence = evidence;
        _table = evidence.Table;
        _context = context;

        var request = context.Request;
        Name(hasRowForEachOperation ? ColumnRole.Machine : ColumnRole.Time, request.MachineColumns);
        Name(ColumnRole.Time, request.TimeColumn);
        Name(ColumnRole.Job, request.JobColumn);
        NameOrDecline(
            request.Priority == PriorityKind.Rank ? ColumnRole.Rank : ColumnRole.Weight,
            request.WeightColumn
        );
        NameOrDecline(ColumnRole.Quantity, request.QuantityColumn);
        NameOrDecline(ColumnRole.Deadline, request.DeadlineColumn);
        NameOrDecline(ColumnRole.Release, request.ReleaseColumn);
        NameOrDecline(ColumnRole.Due, request.DueColumn);
        NameOrDecline(ColumnRole.After, request.AfterColumn);
        NameOrDecline(ColumnRole.Family, request.FamilyColumn);

        // Weights and ranks are two ways to say one thing.
        if (request.WeightColumn is not null)
        {
            _rolesOfSettings.UnionWith([ColumnRole.Weight, ColumnRole.Rank]);
        }

        MatchSavedReading();
    }

    /// <summary>Whether a setting names the columns of a role, or says that there are none.</summary>
    public bool HasSettingFor(ColumnRole role) => _rolesOfSettings.Contains(role);

    /// <summary>The columns that the user has given a role, in the user's order.</summary>
    public List<int> ColumnsOf(ColumnRole role) => _columnsByRole.GetValueOrDefault(role, []);

    /// <summary>Each column that the user has given a role, with that role.</summary>
    public IEnumerable<(int Column, ColumnRole Role)> All =>
        _columnsByRole.SelectMany(entry => entry.Value.Select(column => (column, entry.Key)));

    public ColumnReading? SavedEntryOf(int column) => _saved.GetValueOrDefault(column);

    public void AddClues()
    {
        // A column may be named for several roles. It is judged by the first, and read for all.
        foreach (var (role, columns) in _columnsByRole)
        {
            foreach (var column in columns.Where(column => !_evidence.IsStated(column)))
            {
                var reason = HasSettingFor(role) ? $"{SettingFor(role)} names it" : "the saved reading says so";
                _evidence.Add(column, role, Strength.Stated, reason);
            }
        }

        if (_context.KeyColumn is { } key && !_evidence.IsStated(key))
        {
            var isOfOrders = _context.Part == TablePart.Orders;
            var reason = isOfOrders ? "the routings have these names" : "the orders have these names";
            _evidence.Add(key, ColumnRole.Product, Strength.Matched, reason);
        }
    }

    /// <summary>Adds a clue for a role. If a setting has given that role to others, the column is unused.</summary>
    public void Offer(int column, ColumnRole role, Strength strength, string reason, bool leavesDoubt = false)
    {
        if (HasSettingFor(role))
        {
            _evidence.Add(column, ColumnRole.Unused, Strength.Decisive, $"{SettingFor(role)} does not name it");
        }
        else if (leavesDoubt)
        {
            _evidence.AddWithDoubt(column, role, strength, reason);
        }
        else
        {
            _evidence.Add(column, role, strength, reason);
        }
    }

    private string SettingFor(ColumnRole role)
    {
        var isTimeColumn = role == ColumnRole.Time && _context.Request.TimeColumn is not null;
        return _context.NameOf(isTimeColumn ? RequestSetting.TimeColumn : RoleWords.SettingOf(role)!.Value);
    }

    private void NameOrDecline(ColumnRole role, string? name)
    {
        if (name is not null && NoneKeyword.Matches(name))
        {
            _rolesOfSettings.Add(role);
        }
        else
        {
            Name(role, name);
        }
    }

    private void Name(ColumnRole role, string? name) => Name(role, name is null ? [] : [name]);

    private void Name(ColumnRole role, IReadOnlyList<string> names)
    {
        if (names.Count > 0)
        {
            _columnsByRole[role] = [.. names.Select(_table.ColumnNamed)];
            _rolesOfSettings.Add(role);
        }
    }

    private void MatchSavedReading()
    {
        var namedBySettings = _columnsByRole.Values.SelectMany(columns => columns).ToHashSet();
        foreach (var (entry, match) in SavedColumns.Match(_table, _context.Request.Columns))
        {
            var isOverruled = HasSettingFor(entry.Role) || IsPriorityOverruled(entry);
            if (match is not { } column)
            {
                RequireUnneeded(entry, isOverruled);
                continue;
            }

            _saved.TryAdd(column, entry);
            if (!isOverruled && !namedBySettings.Contains(column))
            {
                _columnsByRole.TryAdd(entry.Role, []);
                _columnsByRole[entry.Role].Add(column);
            }
        }

        RequireRolesThatFit();
    }

    private bool IsPriorityOverruled(ColumnReading entry) =>
        _context.Request.Priority is not null && Vocabulary.Of(entry.Heading) == Meaning.Priority;

    private void RequireUnneeded(ColumnReading missing, bool isOverruled)
    {
        if (missing.Role != ColumnRole.Unused && !isOverruled)
        {
            throw Refusal(
                $"The saved reading takes the {RoleWords.NounOf(missing.Role)} from {Quoting.Quote(missing.Heading)}, "
                    + $"and the table has only {Quoting.List(_table.Columns.Select(_table.NameOf), most: 30)}."
            );
        }
    }

    private void RequireRolesThatFit()
    {
        foreach (var (role, columns) in _columnsByRole)
        {
            var noun = RoleWords.NounOf(role);
            var mayRepeat = role is ColumnRole.Unused or ColumnRole.Job or ColumnRole.Time or ColumnRole.Status;
            if (columns.Count > 1 && !mayRepeat)
            {
                throw Refusal($"The {noun} can come from one column only, not from {ListOf(columns)}.");
            }

            if (_context.Part == TablePart.Routings && RoleWords.IsDetailOfOrder(role))
            {
                throw Refusal($"The {noun} can come only from the orders, not from the routings' {ListOf(columns)}.");
            }

            if (_context.Part == TablePart.Orders && role is ColumnRole.Time or ColumnRole.Machine)
            {
                throw Refusal($"With routings, no times can come from the orders' {ListOf(columns)}.");
            }
        }

        string ListOf(List<int> columns) => Quoting.List(columns.Select(_table.NameOf));
    }

    private InputException Refusal(string finding) =>
        new(InputDiagnostics.UnknownLayout, $"{finding} Correct the reading, or the table.", _table.Grid.Origin);
}
