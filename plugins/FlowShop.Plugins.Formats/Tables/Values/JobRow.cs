namespace FlowShop.Plugins.Formats;

/// <summary>A row of a table, and the job that it is about.</summary>
internal readonly record struct JobRow(int Job, int Row);
