namespace FlowShop.Plugins.Formats;

/// <summary>What is known of a workbook's sheet before its cells are parsed.</summary>
/// <param name="Index">Its place in the workbook, from 0.</param>
/// <param name="Name">Its name.</param>
/// <param name="HasCells">Whether anything stands on it.</param>
/// <param name="IsVisible">Whether a spreadsheet shows it.</param>
/// <param name="RowCount">Its rows. In a preview it is about how many filled rows the whole sheet has.</param>
internal sealed record SheetInfo(int Index, string Name, bool HasCells, bool IsVisible, int RowCount);
