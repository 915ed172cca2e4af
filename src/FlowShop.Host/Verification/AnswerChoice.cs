namespace FlowShop.Hosting;

/// <summary>Chooses between the order that a solver returned and the cheapest that is known.</summary>
/// <remarks>
/// The solver's order stands if it is final, or if none is cheaper. One tie goes the other way: the user's own start
/// order is not changed for no gain.
/// </remarks>
internal static class AnswerChoice
{
    /// <param name="call">The call.</param>
    /// <param name="solution">What its solver returned. The sequence is valid.</param>
    /// <param name="cheapest">The best schedule of the call, which is no worse than the solution.</param>
    public static Verdict Choose(SolverCall call, Solution solution, VerifiedSchedule cheapest)
    {
        var sequence = solution.Sequence.AsSpan();
        if (sequence.SequenceEqual(cheapest.Schedule.Sequence.AsSpan()))
        {
            return new Verdict(cheapest, Replaced: null);
        }

        var returned = new Schedule(call.Instance, sequence);
        var cost = returned.Cost(call.Objective);
        var isStart = ReferenceEquals(cheapest, call.Start);
        var isUsersStart = isStart && call.IsRoot;
        if (solution.IsFinal || (cost == cheapest.Cost && !isUsersStart))
        {
            var own = new VerifiedSchedule(returned, cost, call.Guard.Plugin.Id) { IsFinal = solution.IsFinal };
            return new Verdict(own, Replaced: null);
        }

        // Whoever gives a start order expects nothing worse back, so that needs no warning.
        if (!isStart)
        {
            WarnOfReplacement(call, cost, cheapest);
        }

        return new Verdict(cheapest, returned);
    }

    private static void WarnOfReplacement(SolverCall call, long returnedCost, VerifiedSchedule cheapest)
    {
        // A solver may be called thousands of times by another. With no values in it, that warning comes only once.
        var solver = call.Guard.Plugin;
        var finding = call.IsRoot
            ? DescribeReplacement(call, returnedCost, cheapest)
            : $"The {solver} returned a worse order than it had found, and the solver that called it got the best.";
        var remedy =
            $"If its own order keeps a rule, its author should declare {nameof(ExportSolverAttribute.KeepsOwnRules)}.";
        call.Scope.Diagnostics.Add(
            new Diagnostic(HostDiagnostics.AnswerReplaced, $"{finding} {remedy}", solver.Location)
        );
    }

    private static string DescribeReplacement(SolverCall call, long returnedCost, VerifiedSchedule cheapest)
    {
        var solver = call.Guard.Plugin;
        var returned = call.Instance.ToValue(call.Objective, returnedCost);
        var kept = call.Instance.ToValue(call.Objective, cheapest.Cost);
        var source = cheapest.FoundBy == solver.Id ? "it had reported" : $"'{cheapest.FoundBy}' had found for it";
        return FormattableString.Invariant(
            $"The {solver} returned an order of {returned}, which was replaced by one of {kept} that {source}."
        );
    }

    /// <param name="Answer">The schedule that the call ends with.</param>
    /// <param name="Replaced">What the solver returned, if that is not the answer.</param>
    public sealed record Verdict(VerifiedSchedule Answer, Schedule? Replaced);
}
