namespace FlowShop.Hosting;

/// <summary>The plugins and options of one request. Immutable.</summary>
/// <remarks>The request's own choices override its variant's, and those override the configured defaults.</remarks>
internal sealed class PluginSelection
{
    private readonly PluginCatalog _catalog;
    private readonly Choices _withDefaults = new();

    /// <exception cref="InputException">The request names an unknown variant, id or option.</exception>
    public PluginSelection(EngineConfiguration configuration, Choices requested, string? variant)
    {
        _catalog = configuration.Catalog;

        var chosen = new Choices();
        if (variant is not null)
        {
            chosen.OverrideWith(GetVariant(configuration.Settings, variant));
        }

        chosen.OverrideWith(requested);
        _withDefaults.OverrideWith(configuration.Settings.Defaults);
        _withDefaults.OverrideWith(chosen);

        ChosenParts = [.. chosen.Parts.Keys.Select(PluginFor)];
        ChosenOptions = [.. chosen.Options.Select(option => OptionKeys.Check(_catalog, option.Key, option.Value))];
    }

    /// <summary>The plugins that the request or its variant named.</summary>
    public IReadOnlyList<Plugin> ChosenParts { get; }

    /// <summary>The options that the request or its variant set.</summary>
    public IReadOnlyList<ChosenOption> ChosenOptions { get; }

    /// <inheritdoc cref="Parts.HasChosenPieces"/>
    public bool HasChosenPieces => Roles.Pieces.Any(IsChosen);

    /// <summary>The request's plugin for a role of which it has exactly one.</summary>
    /// <exception cref="InputException">That plugin is not loaded.</exception>
    public Plugin PluginFor(PluginRole role) =>
        _withDefaults.Parts.TryGetValue(role, out var id)
            ? _catalog.Get(role, id.Value, id.Origin)
            : _catalog.Get(role, Roles.Of(role).DefaultId!);

    /// <summary>Whether it is the request's plugin for its role.</summary>
    public bool IsSelected(Plugin plugin) => plugin.Id.Equals(IdFor(plugin.Role), StringComparison.OrdinalIgnoreCase);

    public PluginOptions OptionsOf(Plugin plugin) => OptionKeys.Resolve(plugin, _withDefaults);

    /// <summary>The given solver, and then every plugin that it may call, directly or through other solvers.</summary>
    /// <remarks>What a solver may call follows from the roles that it declares in <c>Uses</c>.</remarks>
    public List<Plugin> ReachableFrom(Plugin solver)
    {
        List<Plugin> reachable = [solver];
        var roles = solver.Info.Uses.ToHashSet();

        // A solver that calls solvers may call any, and so reaches their parts too, where such parts are loaded.
        if (roles.Contains(PluginRole.Solver))
        {
            foreach (var other in _catalog.In(PluginRole.Solver).Where(other => other != solver))
            {
                reachable.Add(other);
                roles.UnionWith(other.Info.Uses.Where(role => _catalog.In(role).Any()));
            }

            roles.Remove(PluginRole.Solver);
        }

        foreach (var role in roles.Order())
        {
            reachable.AddRange(Roles.Of(role).IsChoosable ? [PluginFor(role)] : _catalog.In(role));
        }

        return reachable;
    }

    private static Choices GetVariant(Settings settings, string name) =>
        settings.Variants.GetValueOrDefault(name)
        ?? throw new InputException(
            HostDiagnostics.UnknownId,
            $"There is no variant '{name}'. {Spelling.Suggest(name, settings.Variants.Keys)}"
        );

    private string? IdFor(PluginRole role) =>
        _withDefaults.Parts.GetValueOrDefault(role)?.Value ?? Roles.Of(role).DefaultId;

    /// <summary>Whether the user has said anything about a role.</summary>
    /// <remarks>
    /// The shipped configuration lists each built-in default, so that alone is no choice. A request that names the
    /// default is one: in a comparison of pieces, the baseline must run the same search as the others.
    /// </remarks>
    private bool IsChosen(PluginRole role)
    {
        var builtInId = Roles.Of(role).DefaultId;
        var isBuiltIn = string.Equals(IdFor(role), builtInId, StringComparison.OrdinalIgnoreCase);
        if (!isBuiltIn || ChosenParts.Any(part => part.Role == role))
        {
            return true;
        }

        var builtIn = _catalog.In(role).FirstOrDefault(plugin => plugin.Id == builtInId);
        return builtIn is not null && OptionKeys.ChosenValues(builtIn, _withDefaults).Count > 0;
    }
}
