using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>Turns the texts that users give for options into checked values.</summary>
internal static class OptionValues
{
    /// <summary>Checks one <c>PLUGIN.OPTION</c> and returns the plugins that it is for: plugins of different roles may share an id.</summary>
    public static List<Plugin> Check(PluginCatalog catalog, string key, Setting<string> value)
    {
        var id = key.Split('.')[0];
        var named = catalog.Plugins.Where(plugin => plugin.Id.Equals(id, StringComparison.OrdinalIgnoreCase)).ToList();
        var owners = named.Where(plugin => Find(plugin, key) is not null).ToList();
        if (owners.Count == 0)
        {
            var keys = named.SelectMany(Keys).ToList();
            throw new InputException(
                named.Count == 0 ? HostDiagnostics.UnknownId : HostDiagnostics.InvalidOption,
                named.Count == 0
                        ? $"There is no option '{key}', as no plugin is called '{id}'. {Spelling.Suggest(key, catalog.Plugins.SelectMany(Keys))}"
                    : keys.Count == 0 ? $"There is no option '{key}': the {named[0]} has no options. Remove it."
                    : $"There is no option '{key}'. {Spelling.Suggest(key, keys)}",
                value.Origin
            );
        }

        owners.ForEach(plugin => Parse(plugin, Find(plugin, key)!, value));
        foreach (var objective in owners.SelectMany(plugin => Find(plugin, key)!.SolverFor))
        {
            catalog.RequireHandles(
                catalog.Get(PluginRole.Solver, value.Value, value.Origin),
                objective,
                ShopRules.None,
                value.Origin
            );
        }

        return owners;
    }

    /// <summary>Every option of a plugin, at its chosen value or its default.</summary>
    public static PluginOptions Resolve(Plugin plugin, Choices choices) =>
        new(
            plugin
                .Info.Options.ToDictionary(
                    option => option.Name,
                    option =>
                        choices.Options.TryGetValue(Key(plugin, option), out var value)
                            ? Parse(plugin, option, value)
                            : option.DefaultValue
                )
                .AsReadOnly()
        );

    /// <summary>Whether a value of the option's type lies within its range or choices.</summary>
    public static bool Allows(PluginOptionAttribute option, object? value) =>
        value switch
        {
            int number => number >= option.Minimum && number <= option.Maximum,
            double number => double.IsFinite(number) && number >= option.Minimum && number <= option.Maximum,
            string text => option.Choices.Length == 0 || option.Choices.Contains(text),
            _ => value is bool,
        };

    /// <summary>What an option takes, such as "a whole number from 1 to 9".</summary>
    public static string Describe(PluginOptionAttribute option)
    {
        var range = (double.IsFinite(option.Minimum), double.IsFinite(option.Maximum)) switch
        {
            (true, true) => FormattableString.Invariant($" from {option.Minimum} to {option.Maximum}"),
            (true, false) => FormattableString.Invariant($" of {option.Minimum} or more"),
            (false, true) => FormattableString.Invariant($" of at most {option.Maximum}"),
            _ => "",
        };
        return option.DefaultValue switch
        {
            int => $"a whole number{range}",
            double => $"a number{range}",
            bool => "true or false",
            _ => option.SolverFor.Length > 0 ? "a solver's id"
            : option.Choices.Length == 0 ? "a text"
            : $"one of {string.Join(", ", option.Choices)}",
        };
    }

    private static object Parse(Plugin plugin, PluginOptionAttribute option, Setting<string> setting)
    {
        var text = setting.Value;
        object? value = option.DefaultValue switch
        {
            int => int.TryParse(
                text,
                NumberStyles.Integer | NumberStyles.AllowExponent | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var whole
            )
                ? whole
                : null,
            double => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real)
                ? real
                : null,
            bool => bool.TryParse(text, out var flag) ? flag : null,
            _ => option.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? text,
        };
        var tooLarge =
            value is null && option.DefaultValue is int && long.TryParse(text, CultureInfo.InvariantCulture, out _);
        return Allows(option, value)
            ? value!
            : throw new InputException(
                HostDiagnostics.InvalidOption,
                $"The option '{Key(plugin, option)}' cannot be '{text}'. "
                    + (
                        option.Choices.Length > 0
                            ? Spelling.Suggest(text, option.Choices)
                            : $"Give {Describe(option)}{(tooLarge ? ", within 32 bits" : "")}."
                    ),
                setting.Origin
            );
    }

    private static PluginOptionAttribute? Find(Plugin plugin, string key) =>
        plugin.Info.Options.FirstOrDefault(option =>
            Key(plugin, option).Equals(key, StringComparison.OrdinalIgnoreCase)
        );

    private static IEnumerable<string> Keys(Plugin plugin) => plugin.Info.Options.Select(option => Key(plugin, option));

    private static string Key(Plugin plugin, PluginOptionAttribute option) => $"{plugin.Id}.{option.Name}";
}
