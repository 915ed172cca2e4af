namespace FlowShop.Plugins.Formats;

/// <summary>What a cell holds, as far as its own text tells.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>A dash, which stands for no work.</summary>
    Dash,
    Number,

    /// <summary>A clock duration such as 1:30, or a number with a unit of time such as 90 min.</summary>
    Duration,
    Text,
}
