namespace FlowShop.Experiments;

/// <summary>What has changed since a run was stored, so that doing it now might give another result.</summary>
internal enum Staleness
{
    /// <summary>Nothing has: the run is up to date.</summary>
    None,

    /// <summary>The instance has the same name, but is another shop.</summary>
    InstanceChanged,

    /// <summary>The time limit, the iterations or the threads differ.</summary>
    BudgetChanged,

    /// <summary>The run was ended as hung, and would now be given longer.</summary>
    TimeoutRaised,

    /// <summary>The objective, a plugin or an option differs.</summary>
    ChoicesChanged,

    /// <summary>Only a plugin's build or FlowShop's version differs. The user may ask to reuse such a run.</summary>
    BuildChanged,
}
