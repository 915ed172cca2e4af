namespace FlowShop;

/// <summary>What a job spends its time on. Each tick from 0 to the job's end has exactly one of these.</summary>
public enum TimeUse
{
    /// <summary>The job is not released yet.</summary>
    Release,

    /// <summary>It waited before <see cref="Instance.NowTick"/>, which no order can change.</summary>
    BeforeNow,

    /// <summary>A machine works on it.</summary>
    Work,

    /// <summary>It waits while a machine is set up for it. What is done before it arrives does not count.</summary>
    Setup,

    /// <summary>It waits for an open machine that must first finish other jobs, with their setups.</summary>
    Waiting,

    /// <summary>The machine that it is on, or waits for, is closed.</summary>
    Closed,

    /// <summary>The machine is open and ready, but the work may not pause and would not fit the open hours.</summary>
    Unbroken,

    /// <summary>It is on its way to a machine.</summary>
    Transport,
}
