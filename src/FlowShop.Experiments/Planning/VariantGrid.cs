namespace FlowShop.Experiments;

/// <summary>Writes out a grid as its single variants.</summary>
internal static class VariantGrid
{
    public const int MostVariants = 1000;

    public static IReadOnlyList<string> Roles { get; } =
    ["solver", "decomposer", "estimator", "grouping", "lp-backend"];

    /// <summary>Gives a role or an option one value, or a list of them to try.</summary>
    public static Variant Choose(Variant variant, string key, IReadOnlyList<string> values, bool isList) =>
        isList || values is ["*"]
            ? variant with
            {
                Grid = new OrderedDictionary<string, IReadOnlyList<string>>(variant.Grid) { [key] = values },
            }
            : variant with
            {
                Request = With(variant.Request, key, values[0]),
            };

    /// <summary>How a choice shows in a name: an id alone, or an option with its value.</summary>
    public static string Label(string key, string value) =>
        key.Split('.', 2) is [_, var option] ? $"{option}={value}" : value;

    public static List<Variant> Expand(Variant grid, FlowShopEngine engine, Objective objective)
    {
        List<Variant> variants = [new(grid.Name, grid.Request)];
        foreach (var (key, listed) in grid.Grid)
        {
            var values = listed
                .SelectMany(value => value == "*" ? Every(key, engine, objective) : [value])
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .ToList();
            if (values.Count == 0 || (long)values.Count * variants.Count > MostVariants)
            {
                throw Fault(
                    values.Count == 0
                        ? $"The variant '{grid.Name}' has no value to try for '{key}'. List some."
                        : $"The grid '{grid.Name}' has over {MostVariants} variants. Try fewer values."
                );
            }

            variants =
            [
                .. variants.SelectMany(variant =>
                    values.Select(value => new Variant(
                        variant.Name.Length == 0 ? Label(key, value) : $"{variant.Name}/{Label(key, value)}",
                        With(variant.Request, key, value)
                    ))
                ),
            ];
        }

        return variants;
    }

    /// <summary>The role's default comes first, so that it is the baseline unless another is named.</summary>
    private static IEnumerable<string> Every(string key, FlowShopEngine engine, Objective objective) =>
        Identifier.Parse<PluginRole>(key) is { } role
            ? engine
                .Plugins.Where(plugin =>
                    plugin.Role == role && (role != PluginRole.Solver || plugin.Objectives.Contains(objective))
                )
                .Select(plugin => plugin.Id)
                .OrderBy(id => id != engine.DefaultFor(role))
            : engine
                .Plugins.SelectMany(plugin =>
                    plugin.Options.Where(option =>
                        key.Equals($"{plugin.Id}.{option.Name}", StringComparison.OrdinalIgnoreCase)
                    )
                )
                .SelectMany(option => option.DefaultValue is bool ? ["false", "true"] : option.Choices);

    private static SolveRequest With(SolveRequest request, string key, string value) =>
        Identifier.Parse<PluginRole>(key) switch
        {
            PluginRole.Solver => request with { Solver = value },
            PluginRole.Decomposer => request with { Decomposer = value },
            PluginRole.Estimator => request with { Estimator = value },
            PluginRole.Grouping => request with { Grouping = value },
            PluginRole.LpBackend => request with { LpBackend = value },
            _ => request with { Options = new Dictionary<string, string>(request.Options) { [key] = value } },
        };

    private static InputException Fault(string message) => new(ExperimentDiagnostics.InvalidExperiment, message);
}
