namespace FlowShop.Hosting;

/// <summary>The error that says that a result's order is no plan. No configuration can hide it.</summary>
internal static class NotAllowedError
{
    private const int MostListed = 3;

    /// <summary>Puts it first among the diagnostics of a result that is not allowed.</summary>
    public static SolveResult AddTo(SolveResult result)
    {
        if (result.IsAllowed)
        {
            return result;
        }

        var error = new Diagnostic(InputDiagnostics.NotAllowed, Describe(result), result.Schedule.Instance.Locate());
        return result with { Diagnostics = [error, .. result.Diagnostics] };
    }

    private static string Describe(SolveResult result)
    {
        var violations = List([.. result.Violations.Select(violation => violation.Message)]);
        if (result.Solver is null)
        {
            return $"This order is not allowed. {violations} Solve the shop to get one that is.";
        }

        if (result.Status == SolveStatus.Unknown)
        {
            return $"No allowed order was found, though one may exist. In the nearest: {violations} "
                + "Allow more time, or relax a constraint.";
        }

        var hasFrozenJobs = result.Changes?.FrozenCount > 0;
        var orders = hasFrozenJobs ? "No order that begins with the frozen jobs" : "No order";
        var conflict = List([.. result.Conflict.Select(requirement => requirement.Message)]);
        return result.Conflict.Count == 1
            ? $"{orders} can keep this: {conflict} Relax it."
            : $"{orders} can keep all of these: {conflict} Relax one of them.";
    }

    private static string List(List<string> sentences)
    {
        var listed = string.Join(' ', sentences.Take(MostListed));
        return sentences.Count > MostListed ? $"{listed} There are {sentences.Count - MostListed} more." : listed;
    }
}
