namespace FlowShop;

/// <summary>Which way round a table of times is.</summary>
public enum JobsIn
{
    /// <summary>A row is a job.</summary>
    Rows,

    /// <summary>A column is a job.</summary>
    Columns,
}
