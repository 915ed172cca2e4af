namespace FlowShop;

/// <summary>How a column of priorities is meant.</summary>
public enum PriorityKind
{
    /// <summary>The smallest number is the most urgent.</summary>
    Rank,

    /// <summary>The largest number is the most urgent.</summary>
    Weight,

    /// <summary>The priorities are not to be used.</summary>
    None,
}
