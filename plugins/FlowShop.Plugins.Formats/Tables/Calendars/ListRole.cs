namespace FlowShop.Plugins.Formats;

/// <summary>What a column of a calendar, a list of machines or a report of progress holds.</summary>
internal enum ListRole
{
    Unknown,
    Job,
    Machine,

    /// <summary>Weekdays, a date or a range of dates.</summary>
    Days,

    /// <summary>A time of day, or a date with one.</summary>
    From,
    To,

    /// <summary>The date of <see cref="From"/>, in a column of its own.</summary>
    FromDate,
    ToDate,

    /// <summary>Both times in one cell, or else a length of time.</summary>
    Hours,
    Status,

    /// <summary>A name or a remark.</summary>
    Label,
    Unbroken,
    Transport,
}
