namespace FlowShop;

/// <summary>How sure a reader is that an input is its own.</summary>
public enum Recognition
{
    /// <summary>It is not.</summary>
    No,

    /// <summary>It may be. Used when no reader is surer, if only to say what is wrong with it.</summary>
    Possible,

    /// <summary>It has the layout's shape.</summary>
    Likely,

    /// <summary>It has a mark that no other layout has.</summary>
    Certain,
}
