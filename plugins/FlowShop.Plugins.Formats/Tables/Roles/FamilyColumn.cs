namespace FlowShop.Plugins.Formats;

/// <summary>Finds the column of families, unless the user has settled it.</summary>
/// <remarks>
/// Families matter only to a changeover table. So their column is the one with the most cells that the changeover
/// table names. If that table is between Red and Blue, a column of colours wins. A heading such as "Family" breaks a
/// tie. The products may be the families too.
/// </remarks>
internal static class FamilyColumn
{
    public static int? Find(Evidence evidence, TableContext context, StatedColumns stated)
    {
        if (stated.HasSettingFor(ColumnRole.Family) || stated.ColumnsOf(ColumnRole.Family).Count > 0)
        {
            return stated.ColumnsOf(ColumnRole.Family).FirstOrNull();
        }

        if (context.ChangeoverKeys.Count == 0)
        {
            return null;
        }

        var jobColumns = evidence.ColumnsOf(ColumnRole.Job);
        var candidates = evidence
            .ColumnsOf(ColumnRole.Unused)
            .Concat(evidence.ColumnsOf(ColumnRole.Product))
            .Concat(jobColumns.Count > 1 ? jobColumns : []);
        var namedCells = candidates.ToDictionary(
            column => column,
            column => CountNamedCells(column, evidence, context)
        );
        var best = namedCells
            .Keys.Where(column => namedCells[column] > 0)
            .OrderByDescending(column => namedCells[column])
            .ThenByDescending(column => evidence.Headings[column].Meaning == Meaning.Family)
            .FirstOrNull();
        if (best is { } family && evidence.RoleOf(family) == ColumnRole.Unused && !evidence.IsStated(family))
        {
            evidence.Add(family, ColumnRole.Family, Strength.Matched, "the changeovers have these names");
        }

        return best;
    }

    private static int CountNamedCells(int column, Evidence evidence, TableContext context)
    {
        // A number may stand in the changeover table by chance, as a time. So it counts only in a column whose heading
        // means a family or a job.
        var grid = evidence.Table.Grid;
        var countsNumbers = evidence.Headings[column].Meaning is Meaning.Family or Meaning.Job;
        var names = evidence.Table.CellsOf(column).Where(cell => countsNumbers || grid.KindOf(cell) == CellKind.Text);
        var distinct = names.CountBy(cell => cell);
        return distinct.Sum(name =>
            context.ChangeoverKeys.Contains(NameKey.Of(grid.TextOf(name.Key))) ? name.Value : 0
        );
    }
}
