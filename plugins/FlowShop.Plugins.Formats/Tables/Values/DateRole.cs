namespace FlowShop.Plugins.Formats;

/// <summary>What a column of dates gives.</summary>
internal enum DateRole
{
    Release,
    DueDate,
    Deadline,
}
