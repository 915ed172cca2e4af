namespace FlowShop.Hosting;

/// <summary>Warns of a part or an option that the user chose and that changed nothing, because its plugin was never called.</summary>
internal sealed class UnusedChoiceStage(ISolvePipeline inner) : ISolvePipeline
{
    public Answer Run(SolverCall call)
    {
        var answer = inner.Run(call);
        if (!call.IsRoot || answer.Failure is not null)
        {
            return answer;
        }

        var called = call.Run.Called.Select(guard => guard.Plugin).ToHashSet();
        var unused = call.Run.Selection.ChosenParts.Where(part => !called.Contains(part)).ToList();
        unused.ForEach(part => Warn(call, part, $"The {part} was chosen but never called, so it changed nothing."));
        foreach (var (key, owners) in call.Run.Selection.ChosenOptions)
        {
            if (!owners.Any(owner => called.Contains(owner) || unused.Contains(owner) || owner.Role is PluginRole.Reader or PluginRole.Analyzer))
            {
                Warn(call, owners[0], $"The option '{key}' changed nothing, because the {owners[0]} was never called.");
            }
        }

        return answer;
    }

    private static void Warn(SolverCall call, Plugin unused, string finding) =>
        call.Run.Diagnostics.Add(new(HostDiagnostics.NeverCalled, $"{finding} {Remedy(call, unused)}", unused.Location));

    private static string Remedy(SolverCall call, Plugin unused)
    {
        var role = Identifier.Of(unused.Role);
        if (unused.Role == PluginRole.Solver || call.Run.Called.Any(guard => guard.Plugin.Role == unused.Role))
        {
            return $"Choose it as the {role}.";
        }

        var callers = call.Run.Catalog.In(PluginRole.Solver).Where(solver => solver.Info.Uses.Contains(unused.Role)).ToList();
        return callers.Contains(call.Guard.Plugin) ? $"The {call.Guard.Plugin} had no need or no time for it on this shop."
            : callers.Count == 0 ? "No loaded solver calls on that role."
            : $"Choose a solver that calls it: {string.Join(", ", callers.Select(solver => Describe(solver, call.Objective)))}.";
    }

    private static string Describe(Plugin solver, Objective objective) =>
        solver.Info.Objectives.Contains(objective) ? solver.Id : $"{solver.Id} (for {string.Join(" or ", solver.Info.Objectives.Select(Identifier.Of))})";
}
