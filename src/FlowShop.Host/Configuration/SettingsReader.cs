using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace FlowShop.Hosting;

/// <summary>Lays one layer over the settings, and refuses any key that means nothing.</summary>
internal sealed class SettingsReader
{
    public const int FormatVersion = 1;

    private static readonly string[] TopKeys =
    [
        "$schema",
        "formatVersion",
        "plugins",
        "defaults",
        "options",
        "variants",
        "severities",
        "limits",
    ];

    private readonly ConfigurationLayer _layer;
    private readonly Settings _settings;
    private readonly Location _origin;

    private SettingsReader(ConfigurationLayer layer, Settings settings) =>
        (_layer, _settings, _origin) = (layer, settings, new() { File = layer.Name });

    /// <exception cref="InputException">A layer has an unknown key, or a value of the wrong form.</exception>
    public static Settings Read(
        IEnumerable<KeyValuePair<string, string>> referencedPlugins,
        IEnumerable<ConfigurationLayer> layers
    )
    {
        var settings = new Settings();
        foreach (var (name, path) in referencedPlugins)
        {
            settings.Plugins[name] = new(path, null);
        }

        foreach (var layer in layers)
        {
            new SettingsReader(layer, settings).Apply();
        }

        return settings;
    }

    private static bool Is(IConfigurationSection section, string key) =>
        section.Key.Equals(key, StringComparison.OrdinalIgnoreCase);

    private void Apply()
    {
        // First, since a newer file's other keys may be unknown here.
        if (
            _layer.Values["formatVersion"] is { } version
            && version != FormatVersion.ToString(CultureInfo.InvariantCulture)
        )
        {
            throw Fault(
                $"The formatVersion is '{version}', and this FlowShop reads {FormatVersion}. Use a newer FlowShop, or set it to {FormatVersion}."
            );
        }

        foreach (var section in _layer.Values.GetChildren())
        {
            switch (TopKeys.FirstOrDefault(key => Is(section, key)))
            {
                case "plugins":
                    ReadPlugins(section);
                    break;
                case "defaults":
                    ReadParts(Members(section), _settings.Defaults, []);
                    break;
                case "options":
                    ReadOptions(section, _settings.Defaults);
                    break;
                case "variants":
                    ReadVariants(section);
                    break;
                case "severities":
                    ReadSeverities(section);
                    break;
                case "limits":
                    ReadLimits(section);
                    break;
                case null:
                    throw UnknownTopKey(section);
            }
        }
    }

    private void ReadPlugins(IConfigurationSection section)
    {
        foreach (var entry in Members(section))
        {
            var path = entry.Value is null && !entry.GetChildren().Any() ? "" : Text(entry);
            var isOff = path.Length == 0 || path.Equals("false", StringComparison.OrdinalIgnoreCase);
            if (isOff && !_settings.Plugins.ContainsKey(entry.Key))
            {
                throw Fault(
                    $"'{entry.Path}' turns off a plugin entry that no earlier layer has. {Spelling.Suggest(entry.Key, _settings.Plugins.Keys)}"
                );
            }

            if (isOff)
            {
                _settings.Overruled.Add(_settings.Plugins[entry.Key].Origin);
            }
            else if (path.Contains('\0', StringComparison.Ordinal) || bool.TryParse(path, out _))
            {
                throw Fault($"'{entry.Path}' is not a path. Name a plugin's folder or assembly.");
            }

            // A file written on Windows should work elsewhere.
            _settings.Plugins[entry.Key] = new(
                isOff ? null : Path.GetFullPath(path.Replace('\\', '/'), _layer.Directory),
                _origin
            );
        }
    }

    private void ReadParts(IEnumerable<IConfigurationSection> entries, Choices choices, string[] otherKeys)
    {
        foreach (var entry in entries)
        {
            var role = Roles.Chosen.FirstOrDefault(role => Is(entry, role.Name) || Is(entry, role.Role.ToString()))
                ?? throw UnknownKey(entry, [.. Roles.Chosen.Select(role => role.Name), .. otherKeys]);
            choices.Parts[role.Role] = new(Text(entry), _origin);
        }
    }

    private void ReadOptions(IConfigurationSection section, Choices choices)
    {
        var options = Choices.NewOptionLayer();
        foreach (var plugin in Members(section))
        {
            // "beam.memory": 256 as on the command line, or "beam": { "memory": 256 }.
            if (plugin.Key.Contains('.', StringComparison.Ordinal))
            {
                options[plugin.Key] = new(Text(plugin), _origin);
                continue;
            }

            foreach (var option in Members(plugin))
            {
                options[$"{plugin.Key}.{option.Key}"] = new(Text(option), _origin);
            }
        }

        choices.AddOptionLayer(options);
    }

    private void ReadVariants(IConfigurationSection section)
    {
        foreach (var entry in Members(section))
        {
            _settings.Variants.TryAdd(entry.Key, new Choices());
            ReadParts(
                Members(entry).Where(member => !Is(member, "options")),
                _settings.Variants[entry.Key],
                ["options"]
            );
            ReadOptions(entry.GetSection("options"), _settings.Variants[entry.Key]);
        }
    }

    private void ReadSeverities(IConfigurationSection section)
    {
        foreach (var entry in Members(section))
        {
            var severity = Identifier.Parse<Severity>(Text(entry))
                ?? throw Fault(
                    $"'{entry.Value}' at '{entry.Path}' is no severity. {Spelling.Suggest(Text(entry), Identifier.All<Severity>())}"
                );
            _settings.Severities[entry.Key] = new(severity, _origin);
        }
    }

    private void ReadLimits(IConfigurationSection section)
    {
        foreach (var entry in Members(section))
        {
            var least =
                Is(entry, "running") ? 1
                : Is(entry, "waiting") ? 0
                : throw UnknownKey(entry, ["running", "waiting"]);
            var limit =
                int.TryParse(Text(entry), CultureInfo.InvariantCulture, out var number) && number >= least
                    ? number
                    : throw Fault($"'{entry.Path}' cannot be '{entry.Value}'. Give a whole number of {least} or more.");
            (_settings.RunningSolves, _settings.WaitingSolves) = Is(entry, "running")
                ? (limit, _settings.WaitingSolves)
                : (_settings.RunningSolves, limit);
        }
    }

    private List<IConfigurationSection> Members(IConfigurationSection section)
    {
        // Configuration shows an array as an object with the keys 0, 1, …, and would merge it by index.
        var members = section.GetChildren().ToList();
        return !string.IsNullOrEmpty(section.Value) || members is [{ Key: "0" }, ..]
            ? throw Fault($"'{section.Path}' must be an object of names and values. Write it as {{ \"name\": ... }}.")
            : members;
    }

    private string Text(IConfigurationSection section) =>
        section.Value?.Trim()
        ?? throw Fault($"'{section.Path}' must be a single value. Give it a text or a number, or remove it.");

    private InputException UnknownTopKey(IConfigurationSection section) =>
        Roles.Chosen.Any(role => Is(section, role.Name))
            ? Fault(
                $"The key '{section.Path}' belongs inside 'defaults'. Move it there; as a variable it is "
                    + $"{ConfigurationLayer.EnvironmentPrefix}DEFAULTS__{section.Key.Replace('-', '_').ToUpperInvariant()}."
            )
            : UnknownKey(section, TopKeys);

    private InputException UnknownKey(IConfigurationSection section, string[] valid) =>
        Fault($"The key '{section.Path}' is unknown. {Spelling.Suggest(section.Key, valid)}");

    private InputException Fault(string message) => new(HostDiagnostics.InvalidConfiguration, message, _origin);
}
