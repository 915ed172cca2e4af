using FlowShop;
using FlowShop.Hosting;

namespace PlanningHost;

internal sealed record JobRequest(string Name, decimal[] Times, decimal Weight = 1);

/// <summary>What a client may ask. Plugin options are not among it, since some of them spend memory.</summary>
internal sealed record PlanRequest(
    string[] Machines,
    JobRequest?[] Jobs,
    string Objective = "makespan",
    string? Solver = null,
    double Seconds = 5
)
{
    private const double MostSeconds = 60;

    public Instance ToInstance()
    {
        var builder = new InstanceBuilder(Machines);
        foreach (var job in Jobs)
        {
            builder.AddJob(
                (job ?? throw Wrong("A job is null. Give its name and its times.")).Name,
                job.Times,
                job.Weight
            );
        }

        return builder.Build();
    }

    public SolveRequest ToSolveRequest() =>
        new()
        {
            Objective = Identifier.Parse<Objective>(Objective)
                ?? throw Wrong(
                    $"There is no objective '{Objective}'. Use one of {string.Join(", ", Identifier.All<Objective>())}."
                ),
            Solver = Solver,
            TimeLimit = Seconds is > 0 and <= MostSeconds
                ? TimeSpan.FromSeconds(Seconds)
                : throw Wrong($"Give 'seconds' above 0 and up to {MostSeconds}."),
            Threads = 1,
        };

    private static InputException Wrong(string message) => new(HostDiagnostics.InvalidRequest, message);
}
