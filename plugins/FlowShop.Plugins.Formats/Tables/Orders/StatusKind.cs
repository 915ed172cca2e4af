namespace FlowShop.Plugins.Formats;

/// <summary>What the words of an order's status say.</summary>
internal enum StatusKind
{
    Unknown,
    Open,

    /// <summary>Finished or cancelled.</summary>
    Finished,
}
