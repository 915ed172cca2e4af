namespace FlowShop.Plugins.Formats;

/// <summary>Where a request says that the changeovers are.</summary>
internal enum ChangeoverSource
{
    /// <summary>Nowhere: the shop is to have none.</summary>
    None,

    /// <summary>It does not say. Sheets of the shop's workbook count if they are named like changeovers.</summary>
    Unspecified,

    /// <summary>On a named sheet, of the shop's workbook or of a file of their own.</summary>
    NamedSheet,

    /// <summary>Anywhere in a file of their own.</summary>
    WholeFile,
}
