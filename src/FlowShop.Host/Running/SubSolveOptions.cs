using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>Checks the options that one solver sets when it calls another.</summary>
internal static class SubSolveOptions
{
    /// <summary>The options that the caller was given by its own caller, overridden by those that it sets.</summary>
    /// <param name="caller">The calling solver.</param>
    /// <param name="solver">The solver that it calls.</param>
    /// <param name="options">What it sets; null for nothing.</param>
    /// <exception cref="PluginException">An option is unknown or out of range, which is the caller's fault.</exception>
    public static Choices Of(SolverCall caller, Plugin solver, IReadOnlyDictionary<string, object>? options)
    {
        if (options is null)
        {
            return caller.Overrides;
        }

        var layer = Choices.NewOptionLayer();
        foreach (var (name, value) in options)
        {
            if (
                Identifier.Parse<PluginRole>(name) is not null
                && !solver.Info.Options.Any(option => option.Name == name)
            )
            {
                throw caller.Guard.Reject($"tried to choose the {name} for the {solver}, which only the user can do");
            }

            // A value goes the way of a user's text, so that it gets the same checks. A whole number then suits a real.
            var key = name.Contains('.') ? name : $"{solver.Id}.{name}";
            layer[key] = new(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", Origin: null);
            try
            {
                OptionKeys.Check(caller.Scope.Catalog, key, layer[key]);
            }
            catch (InputException error)
            {
                var cause = error.Diagnostic.Message.TrimEnd('.');
                throw caller.Guard.Reject($"called the {solver} with a wrong option ({cause})");
            }
        }

        var overrides = new Choices();
        overrides.OverrideWith(caller.Overrides);
        overrides.AddOptionLayer(layer);
        return overrides;
    }
}
