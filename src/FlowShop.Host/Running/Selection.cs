namespace FlowShop.Hosting;

/// <summary>The plugins and options of one request: its own choices over its variant's, over the configured defaults.</summary>
internal sealed class Selection
{
    private readonly PluginCatalog _catalog;
    private readonly Choices _all;

    /// <exception cref="InputException">The request names an unknown variant, id or option.</exception>
    public Selection(Setup setup, Choices requested, string? variant = null)
    {
        _catalog = setup.Catalog;
        var chosen = new Choices();
        if (variant is not null)
        {
            chosen.OverrideWith(
                setup.Settings.Variants.GetValueOrDefault(variant)
                    ?? throw new InputException(
                        HostDiagnostics.UnknownId,
                        $"There is no variant '{variant}'. {Spelling.Suggest(variant, setup.Settings.Variants.Keys)}"
                    )
            );
        }

        chosen.OverrideWith(requested);
        _all = new Choices();
        _all.OverrideWith(setup.Settings.Defaults);
        _all.OverrideWith(chosen);
        ChosenParts = [.. chosen.Parts.Keys.Select(Part)];
        ChosenOptions = [.. chosen.Options.Select(option => OptionKeys.Check(_catalog, option.Key, option.Value))];
    }

    /// <summary>The plugins that the request or its variant named.</summary>
    public IReadOnlyList<Plugin> ChosenParts { get; }

    /// <summary>The options that the request or its variant set, with the plugins that have them.</summary>
    public IReadOnlyList<ChosenOption> ChosenOptions { get; }

    public Plugin Part(PluginRole role) =>
        _all.Parts.TryGetValue(role, out var id)
            ? _catalog.Get(role, id.Value, id.Origin)
            : _catalog.Get(role, Roles.Of(role).DefaultId!);

    /// <summary>A solver, then every plugin that its declarations let it call. One that calls solvers may call any.</summary>
    public List<Plugin> ReachableFrom(Plugin solver)
    {
        var solvers = solver.Info.Uses.Contains(PluginRole.Solver) ? _catalog.In(PluginRole.Solver) : [];
        var roles = solver
            .Info.Uses.Union(solvers.SelectMany(other => other.Info.Uses).Where(role => _catalog.In(role).Any()))
            .Where(role => role != PluginRole.Solver)
            .Order();
        return
        [
            .. solvers.Prepend(solver).Distinct(),
            .. roles.SelectMany(role => Roles.Of(role).DefaultId is null ? _catalog.In(role) : [Part(role)]),
        ];
    }

    public PluginOptions OptionsOf(Plugin plugin) => OptionKeys.Resolve(plugin, _all);
}
