using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Knows the two ways in which JSON gives each job's route, and refuses a job shop.</summary>
/// <remarks>The machines stand in a matrix of their own, or in pairs with the times.</remarks>
internal static class JsonRoutes
{
    /// <summary>This many jobs show whether their rows are pairs of a machine and a time.</summary>
    private const int MostJobsSampled = 200;

    /// <summary>The machines that all jobs visit, as they are written.</summary>
    /// <param name="matrix">A list of machines for each job.</param>
    /// <exception cref="InputException">The jobs' routes differ.</exception>
    public static List<string> ReadCommonRoute(JsonPlace matrix)
    {
        RequireOneRoute(matrix.Items().Select(job => job.Items().Select(step => step.Value)), matrix);
        return [.. matrix.Items().First().Items().Select(step => step.Value.ToString())];
    }

    /// <summary>Whether these are jobs with pairs of a machine and a time, and not shops of two machines.</summary>
    public static bool ArePairs(List<JsonPlace> jobs) => FindSideOfMachines(jobs) is not null;

    /// <summary>Refuses jobs that are lists of pairs: as a job shop if they are one, and else for their form.</summary>
    public static void RefusePairs(List<JsonPlace> jobs, JsonPlace owner)
    {
        if (FindSideOfMachines(jobs) is not { } side)
        {
            return;
        }

        RequireOneRoute(jobs.Where(HasOnlyPairs).Select(job => SideOf(job, side)), owner);
        throw owner.Fault(
            InputDiagnostics.UnknownLayout,
            "The jobs list pairs of a machine and a time, which are not read from JSON. "
                + "Give a list with a list of times for each job, such as [[12, 35], [25, 70]]."
        );
    }

    /// <summary>Whether the machine is the first of each pair or the second; null if neither is one.</summary>
    private static int? FindSideOfMachines(List<JsonPlace> jobs)
    {
        var sample = jobs.Take(MostJobsSampled).ToList();
        if (!sample.TrueForAll(HasOnlyPairs))
        {
            return null;
        }

        return Enumerable.Range(0, 2).FirstOrNull(side => AreMachines(sample.ConvertAll(job => SideOf(job, side))));
    }

    private static bool HasOnlyPairs(JsonPlace job) =>
        job.Length > 0
        && job.Value.EnumerateArray().All(step => step.ValueKind == JsonValueKind.Array && step.GetArrayLength() == 2);

    private static IEnumerable<JsonElement> SideOf(JsonPlace job, int side) =>
        job.Value.EnumerateArray().Select(pair => pair[side]);

    /// <summary>Machines are names, or are numbered from 0 or 1 with none left out.</summary>
    private static bool AreMachines(List<IEnumerable<JsonElement>> routes)
    {
        var steps = routes.SelectMany(route => route);
        if (steps.All(IsName))
        {
            return true;
        }

        var numbers = steps.Select(WholeNumberOf).Distinct().ToList();

        // Small times may cover 1 to 9 too, but then they recur. A job seldom comes back to a machine.
        var hasRepeats = routes.Exists(route => route.DistinctBy(WholeNumberOf).Count() < route.Count());
        return Route.IsValid(numbers) && (numbers.Contains(0) || !hasRepeats);
    }

    private static bool IsName(JsonElement step) =>
        step.ValueKind == JsonValueKind.String && step.GetString()!.Any(char.IsLetter);

    private static long? WholeNumberOf(JsonElement step) =>
        step.ValueKind == JsonValueKind.Number && step.TryGetInt64(out var number) ? number : null;

    private static void RequireOneRoute(IEnumerable<IEnumerable<JsonElement>> routes, JsonPlace owner)
    {
        var texts = routes.Select(route => string.Join(' ', route.Select(machine => machine.GetRawText())));
        if (texts.Distinct().Skip(1).Any())
        {
            throw Refusals.JobShop("The jobs visit the machines in different orders", owner.Location);
        }
    }
}
