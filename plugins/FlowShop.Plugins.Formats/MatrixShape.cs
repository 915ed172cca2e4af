namespace FlowShop.Plugins.Formats;

/// <summary>The size of a matrix of times, and whether its rows or its columns are the jobs.</summary>
internal sealed record MatrixShape(int Rows, int Columns, JobsIn JobsIn)
{
    public int Jobs => JobsIn == JobsIn.Rows ? Rows : Columns;

    public int Machines => JobsIn == JobsIn.Rows ? Columns : Rows;

    public static MatrixShape WithJobRows(SizeLine size) => new(size.Jobs, size.Machines, JobsIn.Rows);

    public static MatrixShape WithMachineRows(SizeLine size) => new(size.Machines, size.Jobs, JobsIn.Columns);

    /// <summary>Where an operation's time comes when the matrix is listed row by row, from 0.</summary>
    public long IndexOf(int job, int machine) =>
        JobsIn == JobsIn.Rows ? ((long)job * Columns) + machine : ((long)machine * Columns) + job;
}
