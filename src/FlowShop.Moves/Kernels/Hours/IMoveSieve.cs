namespace FlowShop.Moves;

/// <summary>
/// Rules out, for several jobs at once, that moving one of them would meet the target of some tables.
/// </summary>
internal interface IMoveSieve
{
    /// <summary>How many jobs it tests at once.</summary>
    int Width { get; }

    /// <summary>A bit for each job that is not ruled out. The tables must be up to date for all positions.</summary>
    /// <param name="first">The position of the first job.</param>
    /// <param name="count">How many jobs from there on are to be tested.</param>
    ulong Test(int first, int count);
}
