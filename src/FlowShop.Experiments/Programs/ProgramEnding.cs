namespace FlowShop.Experiments;

/// <summary>How another program ended.</summary>
/// <param name="LastLine">The last line of its standard output that is not blank.</param>
/// <param name="Elapsed">The time from before its start to its end.</param>
/// <param name="CpuTime">Its own and that of the children that it waited for; null if the system does not tell.</param>
internal sealed record ProgramEnding(string LastLine, TimeSpan Elapsed, TimeSpan? CpuTime)
{
    /// <summary>Why its output does not count, in words.</summary>
    public string? Failure { get; init; }

    public bool HasTimedOut { get; init; }

    public bool MayHaveBeenSignalled { get; init; }
}
