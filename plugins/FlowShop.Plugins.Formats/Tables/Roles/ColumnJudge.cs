namespace FlowShop.Plugins.Formats;

/// <summary>Gathers the <see cref="Evidence"/> on a table's columns, and so gives each its role.</summary>
/// <remarks>
/// Each step only adds clues. A later step may look at what leads so far, which is why their order matters. To have a
/// new kind of column understood, add a clue to the step that can see it.
/// </remarks>
internal static class ColumnJudge
{
    /// <summary>The roles that only one column can have.</summary>
    private static readonly ColumnRole[] SingleRoles =
    [
        ColumnRole.Quantity,
        ColumnRole.Weight,
        ColumnRole.Rank,
        ColumnRole.Release,
        ColumnRole.Due,
        ColumnRole.After,
        ColumnRole.Step,
        ColumnRole.Unit,
    ];

    /// <param name="table">A table with a row for each job, or for each operation.</param>
    /// <param name="context">Its context.</param>
    /// <param name="keys">The columns of jobs and machines if a row is an operation; otherwise null.</param>
    public static JudgedTable Judge(Table table, TableContext context, OperationKeys? keys)
    {
        var evidence = new Evidence(table);
        if (keys is null)
        {
            BareSetups.FindSubjects(table.Columns.ConvertAll(column => evidence.Headings[column]));
        }

        var stated = new StatedColumns(evidence, context, hasRowForEachOperation: keys is not null);
        stated.AddClues();
        new HeadingClues(evidence, context, stated).Add();
        new OrderClues(evidence, context, stated).Add();
        new DateClues(evidence, stated).Add();

        if (keys is null)
        {
            new LabelColumns(evidence, context).AddClues(stated);
            var setAside = new ComparisonClues(evidence, context.Numbers).Add();
            new NeighbourClues(evidence, context).Add(setAside);
        }
        else
        {
            new OperationClues(evidence, context, stated, keys).Add();
        }

        foreach (var role in SingleRoles)
        {
            KeepBestFor(role, evidence);
        }

        if (context.Part == TablePart.Routings)
        {
            SetAsideDetailsOfOrders(evidence);
        }

        var family = FamilyColumn.Find(evidence, context, stated);
        return new JudgedTable(evidence, context, stated, hasRowForEachOperation: keys is not null, family);
    }

    private static void KeepBestFor(ColumnRole role, Evidence evidence)
    {
        var bestFirst = evidence.ColumnsOf(role).OrderByDescending(column => evidence.ScoreOf(column, role)).ToList();
        foreach (var column in bestFirst.Skip(1))
        {
            var reason = $"{evidence.Table.QuotedNameOf(bestFirst[0])} gives the {RoleWords.NounOf(role)}";

            // An unread deadline has a warning of its own.
            var isSettled = evidence.IsStated(bestFirst[0]) || DateClues.IsHeadedAsDeadline(evidence.Headings[column]);
            if (isSettled)
            {
                evidence.Add(column, ColumnRole.Unused, Strength.Matched, reason);
            }
            else
            {
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Matched, reason);
            }
        }
    }

    /// <summary>A routing holds for many orders, so it cannot give a quantity, a date or a weight.</summary>
    private static void SetAsideDetailsOfOrders(Evidence evidence)
    {
        foreach (var column in evidence.Table.Columns)
        {
            var role = evidence.RoleOf(column);
            if (RoleWords.IsDetailOfOrder(role))
            {
                var reason = $"{RoleWords.NounOf(role)} are read only from the orders";
                evidence.AddWithDoubt(column, ColumnRole.Unused, Strength.Matched, reason);
            }
        }
    }
}
