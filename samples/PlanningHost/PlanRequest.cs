using FlowShop;
using FlowShop.Hosting;

namespace PlanningHost;

/// <summary>The body of <c>POST /plans</c>: a shop, and how to solve it.</summary>
/// <remarks>A client cannot set the plugins' options, because some of them would let it use up the memory.</remarks>
internal sealed record PlanRequest(
    string[] Machines,
    JobRequest?[] Jobs,
    string Objective = "makespan",
    string? Solver = null,
    double Seconds = 5,
    string?[]? Constraints = null
)
{
    private const double MaxSeconds = 60;

    public Instance ToInstance()
    {
        var builder = new InstanceBuilder(Machines);
        foreach (var (number, job) in Jobs.Index())
        {
            // The JSON serializer refuses a null property, but not a null inside an array.
            if (job is null)
            {
                throw InvalidRequest("A job is null. Give its name and its times.");
            }

            builder.AddJob(job.Name, job.Times, job.Weight);
            foreach (var (name, value) in job.Attributes ?? [])
            {
                builder.SetAttribute(number, name, value);
            }
        }

        return builder.Build();
    }

    public SolveRequest ToSolveRequest()
    {
        var objective = Identifier.Parse<Objective>(Objective);
        if (objective is null)
        {
            var choices = string.Join(", ", Identifier.All<Objective>());
            throw InvalidRequest($"There is no objective '{Objective}'. Use one of {choices}.");
        }

        var isTimeAllowed = Seconds > 0 && Seconds <= MaxSeconds;
        if (!isTimeAllowed)
        {
            throw InvalidRequest($"Give 'seconds' above 0 and up to {MaxSeconds}.");
        }

        return new SolveRequest
        {
            Objective = objective.Value,
            Solver = Solver,
            Constraints =
            [
                .. (Constraints ?? []).Select(id => id ?? throw InvalidRequest("A constraint is null. Give its id.")),
            ],
            TimeLimit = TimeSpan.FromSeconds(Seconds),
            Threads = 1,
        };
    }

    private static InputException InvalidRequest(string message) => new(HostDiagnostics.InvalidRequest, message);
}
