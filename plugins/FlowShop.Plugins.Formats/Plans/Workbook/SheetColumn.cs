namespace FlowShop.Plugins.Formats;

/// <summary>A column of a sheet that a <see cref="WorkbookWriter"/> writes.</summary>
/// <param name="Heading">The text in its first row.</param>
/// <param name="Width">Its width in characters; null for the spreadsheet's usual one.</param>
internal sealed record SheetColumn(string Heading, int? Width = null);
