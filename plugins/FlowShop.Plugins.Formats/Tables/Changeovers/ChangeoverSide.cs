namespace FlowShop.Plugins.Formats;

/// <summary>Which of the two jobs around a setup a heading stands for.</summary>
internal enum ChangeoverSide
{
    /// <summary>The job before the setup.</summary>
    From,

    /// <summary>The job after the setup.</summary>
    To,
}
