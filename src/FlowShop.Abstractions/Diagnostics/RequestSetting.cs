namespace FlowShop;

/// <summary>A part of a request that a message may ask the user to set. <see cref="SettingNames"/> names it.</summary>
public enum RequestSetting
{
    /// <summary><see cref="ReadOptions.JobsIn"/>.</summary>
    JobsIn,

    /// <summary><see cref="ReadOptions.Sheet"/>.</summary>
    Sheet,

    /// <summary><see cref="ReadOptions.Instance"/>.</summary>
    Instance,

    /// <summary><see cref="ReadOptions.JobColumn"/>.</summary>
    JobColumn,

    /// <summary><see cref="ReadOptions.WeightColumn"/>.</summary>
    WeightColumn,

    /// <summary><see cref="ReadOptions.ReleaseColumn"/>.</summary>
    ReleaseColumn,

    /// <summary><see cref="ReadOptions.DueColumn"/>.</summary>
    DueColumn,

    /// <summary><see cref="ReadOptions.FamilyColumn"/>.</summary>
    FamilyColumn,

    /// <summary><see cref="ReadOptions.MachineColumns"/>.</summary>
    MachineColumns,

    /// <summary><see cref="ReadOptions.TimeColumn"/>.</summary>
    TimeColumn,

    /// <summary><see cref="ReadOptions.Start"/>.</summary>
    Start,

    /// <summary><see cref="ReadOptions.TimeUnit"/>.</summary>
    TimeUnit,

    /// <summary><see cref="ReadOptions.DateOrder"/>.</summary>
    DateOrder,

    /// <summary><see cref="ReadOptions.SetupsFile"/>.</summary>
    SetupsFile,

    /// <summary><see cref="ReadOptions.SetupsSheet"/>.</summary>
    SetupsSheet,

    /// <summary><see cref="ReadOptions.MaxOperations"/>.</summary>
    MaxOperations,

    /// <summary><see cref="ReadOptions.MaxBytes"/>.</summary>
    MaxBytes,

    /// <summary><see cref="ReadOptions.MaxDepth"/>.</summary>
    MaxDepth,

    /// <summary>The objective of a solve.</summary>
    Objective,

    /// <summary>The order that a solve starts from, as a list of job names.</summary>
    StartFrom,

    /// <summary>A saved plan, to evaluate or to start from.</summary>
    SavedPlan,

    /// <summary><see cref="ReadOptions.DeadlineColumn"/>.</summary>
    DeadlineColumn,

    /// <summary><see cref="ReadOptions.AfterColumn"/>.</summary>
    AfterColumn,

    /// <summary><see cref="ReadOptions.FirstJob"/>.</summary>
    FirstJob,

    /// <summary><see cref="ReadOptions.LastJob"/>.</summary>
    LastJob,

    /// <summary><see cref="ReadOptions.QuantityColumn"/>.</summary>
    QuantityColumn,

    /// <summary><see cref="ReadOptions.ProductColumn"/>.</summary>
    ProductColumn,

    /// <summary><see cref="ReadOptions.TimeBasis"/>.</summary>
    TimeBasis,

    /// <summary><see cref="ReadOptions.Priority"/>.</summary>
    Priority,

    /// <summary><see cref="ReadOptions.SkipFinished"/>.</summary>
    SkipFinished,

    /// <summary><see cref="ReadOptions.SkipStatuses"/>.</summary>
    SkipStatuses,

    /// <summary><see cref="ReadOptions.RoutingsFile"/>.</summary>
    RoutingsFile,

    /// <summary><see cref="ReadOptions.RoutingsSheet"/>.</summary>
    RoutingsSheet,

    /// <summary><see cref="ReadOptions.ReadingFile"/>.</summary>
    ReadingFile,

    /// <summary><see cref="ReadOptions.Strict"/>.</summary>
    Strict,

    /// <summary><see cref="ReadOptions.Shifts"/>.</summary>
    Shifts,

    /// <summary><see cref="ReadOptions.Downtimes"/>.</summary>
    Downtimes,

    /// <summary><see cref="ReadOptions.CalendarFile"/>.</summary>
    CalendarFile,

    /// <summary><see cref="ReadOptions.CalendarSheet"/>.</summary>
    CalendarSheet,

    /// <summary><see cref="ReadOptions.TimeZone"/>.</summary>
    TimeZone,

    /// <summary><see cref="ReadOptions.Unbroken"/>.</summary>
    Unbroken,

    /// <summary><see cref="ReadOptions.Transport"/>.</summary>
    Transport,

    /// <summary>The time from which a plan is made anew.</summary>
    Now,

    /// <summary>The report of what has been done by then.</summary>
    Progress,

    /// <summary>How much a job must gain to be moved from its place in a saved plan.</summary>
    LeastGain,
}
