namespace PlanningHost;

/// <summary>The program's own service. It is scoped, as one that reads a database would be.</summary>
internal sealed class OrderBook(IConfiguration configuration)
{
    private readonly HashSet<string> _rushJobs =
    [
        .. configuration.GetSection("Planning:RushJobs").Get<string[]>() ?? [],
    ];

    public bool IsRush(string job) => _rushJobs.Contains(job);
}
