namespace FlowShop.Plugins.Formats;

/// <summary>Which part of a shop a table holds.</summary>
internal enum TablePart
{
    /// <summary>The jobs with their times.</summary>
    Shop,

    /// <summary>The jobs, whose times are in the routings.</summary>
    Orders,

    /// <summary>The times of each product.</summary>
    Routings,
}
