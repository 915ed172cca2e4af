namespace FlowShop.Plugins.Formats;

/// <summary>What messages say of each role of a column.</summary>
internal static class RoleWords
{
    /// <summary>What a column of the role holds, in the plural.</summary>
    public static string NounOf(ColumnRole role) =>
        role switch
        {
            ColumnRole.Job => "jobs' names",
            ColumnRole.Quantity => "quantities",
            ColumnRole.Status => "statuses",
            ColumnRole.Due => "due dates",
            ColumnRole.DueTime or ColumnRole.ReleaseTime or ColumnRole.DeadlineTime => "times of day",
            ColumnRole.After => "predecessors",
            ColumnRole.Family => "families",
            _ => $"{Identifier.Of(role)}s",
        };

    /// <summary>The setting that names the column of a role; null if only a saved reading can.</summary>
    public static RequestSetting? SettingOf(ColumnRole role) =>
        role switch
        {
            ColumnRole.Job => RequestSetting.JobColumn,
            ColumnRole.Product => RequestSetting.ProductColumn,
            ColumnRole.Time or ColumnRole.Machine => RequestSetting.MachineColumns,
            ColumnRole.Quantity => RequestSetting.QuantityColumn,
            ColumnRole.Weight or ColumnRole.Rank => RequestSetting.WeightColumn,
            ColumnRole.Release => RequestSetting.ReleaseColumn,
            ColumnRole.Due => RequestSetting.DueColumn,
            ColumnRole.Deadline => RequestSetting.DeadlineColumn,
            ColumnRole.After => RequestSetting.AfterColumn,
            ColumnRole.Family => RequestSetting.FamilyColumn,
            _ => null,
        };

    /// <summary>Whether a role tells of one order, and not of how its product is made.</summary>
    public static bool IsDetailOfOrder(ColumnRole role) => role is >= ColumnRole.Quantity and <= ColumnRole.After;
}
