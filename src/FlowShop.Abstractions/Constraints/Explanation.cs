namespace FlowShop;

/// <summary>A constraint's own account of how a job breaks it.</summary>
/// <param name="Message">A sentence for the user, with the jobs' names in it.</param>
public sealed record Explanation(string Message)
{
    /// <summary>The numbers of any other jobs that have a part in it.</summary>
    public IReadOnlyList<int> OtherJobs { get; init; } = [];
}
