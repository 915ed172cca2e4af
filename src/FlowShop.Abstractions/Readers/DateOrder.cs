namespace FlowShop;

/// <summary>Which of a date's day and month comes first.</summary>
public enum DateOrder
{
    /// <summary>03/04 is in April.</summary>
    DayFirst,

    /// <summary>03/04 is in March.</summary>
    MonthFirst,
}
