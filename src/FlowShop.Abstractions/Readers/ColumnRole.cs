namespace FlowShop;

/// <summary>What a column of a table gives.</summary>
public enum ColumnRole
{
    /// <summary>Nothing that the schedule needs. It may stay with the jobs as an attribute.</summary>
    Unused,

    /// <summary>The jobs' names, alone or with other columns of this role.</summary>
    Job,

    /// <summary>The products, which join orders to their routings.</summary>
    Product,

    /// <summary>Times, or rates. Several columns may add up to one machine's time.</summary>
    Time,

    /// <summary>The machines' names, where a row is an operation.</summary>
    Machine,

    /// <summary>An operation's place in its route, where a row is an operation.</summary>
    Step,

    /// <summary>The unit of each row's times, where a row is an operation.</summary>
    Unit,

    /// <summary>How many pieces an order is for.</summary>
    Quantity,

    /// <summary>Whether an order is open, finished or cancelled.</summary>
    Status,

    /// <summary>The jobs' weights: the larger, the more a job counts.</summary>
    Weight,

    /// <summary>The jobs' ranks: the smaller, the more a job counts.</summary>
    Rank,

    /// <summary>The jobs' releases.</summary>
    Release,

    /// <summary>The time of day of releases whose column has only days.</summary>
    ReleaseTime,

    /// <summary>The jobs' due dates.</summary>
    Due,

    /// <summary>The time of day of due dates whose column has only days.</summary>
    DueTime,

    /// <summary>The jobs' deadlines.</summary>
    Deadline,

    /// <summary>The time of day of deadlines whose column has only days.</summary>
    DeadlineTime,

    /// <summary>The jobs that each job comes after.</summary>
    After,

    /// <summary>The families that a changeover table names.</summary>
    Family,
}
