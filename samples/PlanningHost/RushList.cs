namespace PlanningHost;

/// <summary>
/// Knows which jobs are urgent. It stands for any service of the program's own that a plugin needs. It is registered
/// as scoped, as a service that reads a database would be.
/// </summary>
internal sealed class RushList(IConfiguration configuration)
{
    private readonly HashSet<string> _jobNames = ReadJobNames(configuration);

    public bool IsRush(string jobName) => _jobNames.Contains(jobName);

    private static HashSet<string> ReadJobNames(IConfiguration configuration)
    {
        var names = configuration.GetSection("Planning:RushJobs").Get<string[]>() ?? [];
        return [.. names];
    }
}
