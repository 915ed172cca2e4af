using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds the one matrix of times in JSON from another program, and refuses a job shop.</summary>
internal static class JsonMatrixFinder
{
    /// <summary>The matrix, whose first row is not empty.</summary>
    /// <param name="root">The document, which may itself be the matrix.</param>
    /// <param name="members">Its members, if it is an object.</param>
    public static JsonPlace Find(JsonPlace root, List<JsonMember> members)
    {
        IEnumerable<JsonPlace> candidates = root.IsList ? [root] : members.Select(member => member.Place);
        var matrices = candidates.Where(place => place.IsListOfLists).ToList();
        RemoveRoutes(matrices);

        if (matrices.Count > 1)
        {
            var paths = matrices.Select(matrix => matrix.Path);
            throw root.Fault(
                InputDiagnostics.UnknownLayout,
                $"There are several matrices: {Quoting.List(paths)}. Keep only that of the times."
            );
        }

        if (matrices.Count == 0 || matrices[0].Value[0].GetArrayLength() == 0)
        {
            throw root.Fault(
                InputDiagnostics.Empty,
                "The JSON is empty of a matrix. "
                    + "Give a list with a list of times for each job, such as [[12, 35], [25, 70]]."
            );
        }

        return matrices[0];
    }

    /// <summary>Checks that all jobs take one route, and drops a matrix that only lists that route.</summary>
    /// <remarks>A job shop gives each job's machines in a matrix of their own, or in pairs with the times.</remarks>
    private static void RemoveRoutes(List<JsonPlace> matrices)
    {
        foreach (var matrix in matrices.ToArray())
        {
            if (HasPairs(matrix))
            {
                RequireOneRoute(matrix, machineOf: pair => pair.Items().FirstOrDefault() ?? pair);
            }
            else if (matrices.Count > 1 && matrix.Path.Contains("machine", StringComparison.OrdinalIgnoreCase))
            {
                RequireOneRoute(matrix, machineOf: item => item);
                matrices.Remove(matrix);
            }
        }
    }

    private static bool HasPairs(JsonPlace matrix)
    {
        var firstRow = matrix.Value[0];
        return firstRow.GetArrayLength() > 0 && firstRow[0].ValueKind == JsonValueKind.Array;
    }

    private static void RequireOneRoute(JsonPlace matrix, Func<JsonPlace, JsonPlace> machineOf)
    {
        string? firstRoute = null;
        foreach (var job in matrix.Items())
        {
            var machines = job.Items().Select(step => machineOf(step).Value.GetRawText());
            var route = string.Join(' ', machines);
            firstRoute ??= route;
            if (route != firstRoute)
            {
                throw Refusals.JobShop("The jobs visit the machines in different orders", matrix.Location);
            }
        }
    }
}
