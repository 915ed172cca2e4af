namespace FlowShop.Hosting;

/// <summary>Matches the keys that users write to the options that plugins declare.</summary>
/// <remarks>
/// Every option has the key <c>PLUGIN.OPTION</c>. A shared option also has the key <c>GROUP.OPTION</c>, which sets it
/// for all the plugins of that group. No group has the name of a plugin: <see cref="PluginScanner"/> sees to that.
/// </remarks>
internal static class OptionKeys
{
    /// <summary>Checks a key and its value against every plugin that the key applies to.</summary>
    /// <exception cref="InputException">No plugin has the option, or one of them refuses the value.</exception>
    public static ChosenOption Check(PluginCatalog catalog, string key, Setting<string> value)
    {
        var matches = AllKeys(catalog).FindAll(declared => IsSameName(declared.Key, key));
        if (matches.Count == 0)
        {
            throw UnknownKey(catalog, key, value.Origin);
        }

        // A user's solver may have the id of a shipped piece, such as late-acceptance. The key is then the solver's.
        if (!matches.TrueForAll(IsOfPiece))
        {
            matches.RemoveAll(IsOfPiece);
        }

        foreach (var match in matches)
        {
            OptionValues.Parse(match.Option, match.Key, value);
        }

        foreach (var match in matches)
        {
            RequireSuitableSolver(catalog, match.Option, value);
        }

        var owners = matches.ConvertAll(match => match.Plugin);
        return new ChosenOption(key, matches[0].Option.Name, owners, matches[0].IsForGroup);
    }

    /// <summary>Every option of a plugin, at its chosen value or else its default.</summary>
    public static PluginOptions Resolve(Plugin plugin, Choices choices)
    {
        var defaults = plugin.Info.Options.ToDictionary(option => option.Name, option => option.DefaultValue);
        return new PluginOptions(defaults, plugin.Info.SharedDeclarations).With(ChosenValues(plugin, choices));
    }

    /// <summary>Those of a plugin's options that are set, by their names.</summary>
    public static Dictionary<string, object> ChosenValues(Plugin plugin, Choices choices)
    {
        var values = new Dictionary<string, object>();
        foreach (var option in plugin.Info.Options)
        {
            if (choices.FindOption(KeysOf(plugin, option)) is { } chosen)
            {
                values[option.Name] = OptionValues.Parse(option, chosen.Key, chosen.Value);
            }
        }

        return values;
    }

    /// <summary>The plugin's own key for an option, and then its group's if the option is shared.</summary>
    private static string[] KeysOf(Plugin plugin, PluginOptionAttribute option)
    {
        var ownKey = $"{plugin.Id}.{option.Name}";
        return plugin.Info.OptionGroups.TryGetValue(option.Name, out var group)
            ? [ownKey, $"{group}.{option.Name}"]
            : [ownKey];
    }

    private static bool IsOfPiece(DeclaredKey key) => !key.IsForGroup && Roles.Pieces.Contains(key.Plugin.Role);

    private static List<DeclaredKey> AllKeys(PluginCatalog catalog)
    {
        var all = new List<DeclaredKey>();
        foreach (var plugin in catalog.Plugins)
        {
            foreach (var option in plugin.Info.Options)
            {
                foreach (var key in KeysOf(plugin, option))
                {
                    all.Add(new DeclaredKey(key, plugin, option));
                }
            }
        }

        return all;
    }

    /// <summary>
    /// If the option's value is a solver's id, checks that this solver handles what the option needs.
    /// </summary>
    private static void RequireSuitableSolver(PluginCatalog catalog, PluginOptionAttribute option, Setting<string> id)
    {
        foreach (var objective in option.SolverFor)
        {
            var solver = catalog.Get(PluginRole.Solver, id.Value, id.Origin);
            catalog.RequireHandles(solver, objective, ShopRules.None, id.Origin);
        }
    }

    private static InputException UnknownKey(PluginCatalog catalog, string key, Location? origin)
    {
        var prefix = PrefixOf(key);
        var allKeys = AllKeys(catalog);

        var siblings = allKeys.Select(declared => declared.Key).Where(other => IsSameName(PrefixOf(other), prefix));
        if (siblings.Any())
        {
            var message = $"There is no option '{key}'. {Spelling.Suggest(key, siblings)}";
            return new InputException(HostDiagnostics.InvalidOption, message, origin);
        }

        if (catalog.Plugins.FirstOrDefault(plugin => IsSameName(plugin.Id, prefix)) is { } named)
        {
            var message = $"There is no option '{key}': the {named} has no options. Remove it.";
            return new InputException(HostDiagnostics.InvalidOption, message, origin);
        }

        // This is an unknown id, not an unknown option, since its plugins may be turned off or have failed to load.
        return new InputException(
            HostDiagnostics.UnknownId,
            $"There is no option '{key}', as no plugin is called '{prefix}'. {SuggestAmong(allKeys, key)}",
            origin
        );
    }

    private static string SuggestAmong(List<DeclaredKey> allKeys, string key)
    {
        // A user who writes only OPTION is pointed to GROUP.OPTION. By spelling alone, each PLUGIN.OPTION would be as
        // near.
        var shared = allKeys.Find(declared => declared.IsForGroup && IsSameName(declared.Option.Name, key));
        if (shared is not null)
        {
            return $"Did you mean '{shared.Key}'?";
        }

        return Spelling.Suggest(key, allKeys.Select(declared => declared.Key));
    }

    /// <summary>The plugin's id or the group's name that a key begins with.</summary>
    private static string PrefixOf(string key) => key.Split('.')[0];

    private static bool IsSameName(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase);

    /// <summary>One key of one option of one plugin.</summary>
    private sealed record DeclaredKey(string Key, Plugin Plugin, PluginOptionAttribute Option)
    {
        public bool IsForGroup => PrefixOf(Key) != Plugin.Id;
    }
}
