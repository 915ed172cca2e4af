namespace FlowShop.Plugins.Formats;

/// <summary>A column that the shop does not use.</summary>
/// <param name="Column">Its index in the grid.</param>
/// <param name="Reason">Why, in the few words that the user is shown.</param>
internal readonly record struct UnusedColumn(int Column, string Reason);
