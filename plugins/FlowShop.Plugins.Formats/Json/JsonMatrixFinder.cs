namespace FlowShop.Plugins.Formats;

/// <summary>Tells apart the matrices in JSON from another program: the times, the setups and the routes.</summary>
internal static class JsonMatrixFinder
{
    /// <summary>Setups and precedence are lists of lists too, and their keys say so.</summary>
    public static bool MayHoldTimes(JsonMember member) =>
        KeyWords.KindOf(member.Key) != KeyKind.Setups && !PrecedenceColumn.MayBeHeading(member.Key);

    /// <summary>The matrix of times, whose first row is not empty; and that of the routes, if there is one.</summary>
    /// <param name="root">The instance, which may itself be the matrix.</param>
    public static (JsonPlace Times, JsonPlace? Routes) Find(JsonPlace root)
    {
        var members = root.IsList ? [new JsonMember("", root)] : root.Members();
        var matrices = members.Where(member => member.Place.IsListOfLists).ToList();
        if (matrices.Exists(MayHoldTimes))
        {
            matrices = matrices.FindAll(MayHoldTimes);
        }

        foreach (var (_, nested) in matrices.Where(matrix => !matrix.Place.IsMatrix))
        {
            JsonRoutes.RefusePairs([.. nested.Items()], nested);
        }

        var routes = matrices.Count > 1 ? matrices.Where(NamesMachines).Select(m => m.Place).FirstOrDefault() : null;
        matrices.RemoveAll(matrix => matrix.Place == routes);
        return (RequireOne(matrices.ConvertAll(matrix => matrix.Place), root), routes);
    }

    private static bool NamesMachines(JsonMember matrix) =>
        KeyWords.KindOf(matrix.Key) switch
        {
            KeyKind.Machines => true,
            KeyKind.Times => false,
            _ => matrix.Key.Contains("machine", StringComparison.OrdinalIgnoreCase),
        };

    private static JsonPlace RequireOne(List<JsonPlace> matrices, JsonPlace root)
    {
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
}
