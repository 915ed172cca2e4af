namespace FlowShop.Experiments;

/// <summary>Builds up a variant's grid of choices, and writes a grid out as its single variants.</summary>
/// <remarks>A choice's key is a role, such as <c>estimator</c>, or an option, such as <c>random.samples</c>.</remarks>
internal static class VariantGrid
{
    public const int MostVariants = 1000;

    /// <summary>Stands for every plugin of a role, or every choice of an option.</summary>
    public const string Wildcard = "*";

    /// <summary>The roles whose plugin a variant can choose.</summary>
    public static IReadOnlyList<string> Roles { get; } =
    ["solver", "decomposer", "estimator", "grouping", "lp-backend", "destruction", "local-search", "acceptance"];

    /// <summary>Gives a role or an option one value, or several to try.</summary>
    /// <param name="variant">The variant so far.</param>
    /// <param name="key">The role or the option.</param>
    /// <param name="values">The values.</param>
    /// <param name="isList">Whether they were written as a list. Even a list of one goes into the grid.</param>
    public static Variant WithChoice(Variant variant, string key, IReadOnlyList<string> values, bool isList)
    {
        if (isList || values is [Wildcard])
        {
            var grid = new OrderedDictionary<string, IReadOnlyList<string>>(variant.Grid) { [key] = values };
            return variant with { Grid = grid };
        }

        return variant with
        {
            Request = RequestWith(variant.Request, key, values[0]),
        };
    }

    /// <summary>Whether a request chooses any plugin or option.</summary>
    public static bool HasChoices(SolveRequest request)
    {
        string?[] ids =
        [
            request.Variant,
            request.Solver,
            request.Decomposer,
            request.Estimator,
            request.Grouping,
            request.LpBackend,
            request.Destruction,
            request.LocalSearch,
            request.Acceptance,
        ];
        return request.Options.Count > 0 || ids.Any(id => id is not null);
    }

    /// <summary>How a choice shows in a variant's name: a plugin's id alone, or an option with its value.</summary>
    public static string LabelOf(string key, string value) =>
        key.Split('.', 2) is [_, var option] ? $"{option}={value}" : value;

    /// <summary>A variant for each combination of the grid's values. The last key changes fastest.</summary>
    public static List<Variant> Expand(Variant grid, FlowShopEngine engine, Objective objective)
    {
        List<Variant> variants = [new(grid.Name, grid.Request) { Command = grid.Command }];
        foreach (var (key, listedValues) in grid.Grid)
        {
            var values = listedValues
                .SelectMany(value => value == Wildcard ? EveryValueOf(key, engine, objective) : [value])
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .ToList();
            if (values.Count == 0)
            {
                throw ExperimentErrors.Invalid(
                    $"The variant '{grid.Name}' has no value to try for '{key}'. List some."
                );
            }

            if ((long)values.Count * variants.Count > MostVariants)
            {
                throw ExperimentErrors.Invalid(
                    $"The grid '{grid.Name}' has over {MostVariants} variants. Try fewer values."
                );
            }

            variants = [.. variants.SelectMany(variant => values.Select(value => Narrow(variant, key, value)))];
        }

        return variants;
    }

    /// <summary>The variant with one more choice made, which its name shows.</summary>
    private static Variant Narrow(Variant variant, string key, string value)
    {
        var label = LabelOf(key, value);
        var name = variant.Name.Length == 0 ? label : $"{variant.Name}/{label}";
        return variant with { Name = name, Request = RequestWith(variant.Request, key, value) };
    }

    public static IEnumerable<string> EveryValueOf(string key, FlowShopEngine engine, Objective objective) =>
        Identifier.Parse<PluginRole>(key) is { } role
            ? EveryPluginOf(role, engine, objective)
            : EveryChoiceOfOption(key, engine);

    private static IEnumerable<string> EveryPluginOf(PluginRole role, FlowShopEngine engine, Objective objective)
    {
        var plugins = engine.Plugins.Where(plugin => plugin.Role == role);
        if (role == PluginRole.Solver)
        {
            plugins = plugins.Where(solver =>
                objective == Goal.OpenObjective ? solver.AnyGoal : solver.Objectives.Contains(objective)
            );
        }

        // The role's default comes first, so that it is the baseline unless another is named.
        return plugins.Select(plugin => plugin.Id).OrderByDescending(id => id == engine.DefaultFor(role));
    }

    private static IEnumerable<string> EveryChoiceOfOption(string key, FlowShopEngine engine)
    {
        var options =
            from plugin in engine.Plugins
            from option in plugin.Options
            where KeysOf(plugin, option).Contains(key, StringComparer.OrdinalIgnoreCase)
            select option;
        return options.SelectMany(option => option.DefaultValue is bool ? ["false", "true"] : option.Choices);
    }

    /// <summary>An option that plugins share has its group's key as well as the plugin's own.</summary>
    public static IEnumerable<string> KeysOf(PluginInfo plugin, PluginOptionAttribute option)
    {
        yield return $"{plugin.Id}.{option.Name}";
        if (plugin.OptionGroups.TryGetValue(option.Name, out var group))
        {
            yield return $"{group}.{option.Name}";
        }
    }

    public static SolveRequest RequestWith(SolveRequest request, string key, string value) =>
        Identifier.Parse<PluginRole>(key) switch
        {
            PluginRole.Solver => request with { Solver = value },
            PluginRole.Decomposer => request with { Decomposer = value },
            PluginRole.Estimator => request with { Estimator = value },
            PluginRole.Grouping => request with { Grouping = value },
            PluginRole.LpBackend => request with { LpBackend = value },
            PluginRole.Destruction => request with { Destruction = value },
            PluginRole.LocalSearch => request with { LocalSearch = value },
            PluginRole.Acceptance => request with { Acceptance = value },
            _ => request with { Options = new Dictionary<string, string>(request.Options) { [key] = value } },
        };
}
