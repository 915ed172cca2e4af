using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace FlowShop.Hosting;

/// <summary>Reads layers of configuration into <see cref="Settings"/>, and refuses a key that means nothing.</summary>
/// <remarks>It checks only the form. <see cref="SettingsCheck"/> checks the ids once the plugins are loaded.</remarks>
internal sealed class SettingsReader
{
    private const int FormatVersion = 1;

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

    private SettingsReader(ConfigurationLayer layer, Settings settings)
    {
        _layer = layer;
        _settings = settings;
        _origin = new Location { File = layer.Name };
    }

    /// <summary>Starts from the referenced plugins, and lets each layer override what came before it.</summary>
    /// <exception cref="InputException">A layer has an unknown key, or a value of the wrong form.</exception>
    public static Settings Read(
        IEnumerable<KeyValuePair<string, string>> referencedPlugins,
        IEnumerable<ConfigurationLayer> layers
    )
    {
        var settings = new Settings();
        foreach (var (name, path) in referencedPlugins)
        {
            settings.Plugins[name] = new(path, Origin: null);
        }

        foreach (var layer in layers)
        {
            new SettingsReader(layer, settings).ReadLayer();
        }

        return settings;
    }

    private static bool HasKey(IConfigurationSection section, string key) =>
        section.Key.Equals(key, StringComparison.OrdinalIgnoreCase);

    private void ReadLayer()
    {
        // The version comes first, since a newer file may have keys that are unknown here.
        CheckFormatVersion();

        foreach (var section in _layer.Values.GetChildren())
        {
            switch (TopKeys.FirstOrDefault(key => HasKey(section, key)))
            {
                case "plugins":
                    ReadPlugins(section);
                    break;
                case "defaults":
                    ReadParts(MembersOf(section), _settings.Defaults, otherValidKeys: []);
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

    private void CheckFormatVersion()
    {
        var version = _layer.Values["formatVersion"];
        if (version is not null && version != FormatVersion.ToString(CultureInfo.InvariantCulture))
        {
            throw Fault(
                $"The formatVersion is '{version}', and this FlowShop reads {FormatVersion}. "
                    + $"Use a newer FlowShop, or set it to {FormatVersion}."
            );
        }
    }

    private void ReadPlugins(IConfigurationSection section)
    {
        foreach (var entry in MembersOf(section))
        {
            var isNull = entry.Value is null && !entry.GetChildren().Any();
            var path = isNull ? "" : TextOf(entry);
            if (path.Length == 0 || path.Equals("false", StringComparison.OrdinalIgnoreCase))
            {
                TurnOffPluginEntry(entry);
            }
            else
            {
                SetPluginEntry(entry, path);
            }
        }
    }

    private void TurnOffPluginEntry(IConfigurationSection entry)
    {
        if (!_settings.Plugins.TryGetValue(entry.Key, out var earlier))
        {
            throw Fault(
                $"'{entry.Path}' turns off a plugin entry that no earlier layer has. "
                    + Spelling.Suggest(entry.Key, _settings.Plugins.Keys)
            );
        }

        _settings.LayersWithPluginsTurnedOff.Add(earlier.Origin);
        _settings.Plugins[entry.Key] = new(Value: null, _origin);
    }

    private void SetPluginEntry(IConfigurationSection entry, string path)
    {
        if (path.Contains('\0', StringComparison.Ordinal) || bool.TryParse(path, out _))
        {
            throw Fault($"'{entry.Path}' is not a path. Name a plugin's folder or assembly.");
        }

        // A file written on Windows should work elsewhere.
        var portablePath = path.Replace('\\', '/');
        _settings.Plugins[entry.Key] = new(Path.GetFullPath(portablePath, _layer.Directory), _origin);
    }

    private void ReadParts(IEnumerable<IConfigurationSection> entries, Choices choices, string[] otherValidKeys)
    {
        foreach (var entry in entries)
        {
            // A role may be written as its id, lp-backend, or as a program's settings would have it, LpBackend.
            var role = Roles.Choosable.FirstOrDefault(role =>
                HasKey(entry, role.Name) || HasKey(entry, role.Role.ToString())
            );
            if (role is null)
            {
                throw UnknownKey(entry, [.. Roles.Choosable.Select(role => role.Name), .. otherValidKeys]);
            }

            choices.Parts[role.Role] = new(TextOf(entry), _origin);
        }
    }

    /// <summary>Takes "beam.memory": 256, as on the command line, and also "beam": { "memory": 256 }.</summary>
    private void ReadOptions(IConfigurationSection section, Choices choices)
    {
        var options = Choices.NewOptionLayer();
        foreach (var entry in MembersOf(section))
        {
            if (entry.Key.Contains('.', StringComparison.Ordinal))
            {
                options[entry.Key] = new(TextOf(entry), _origin);
                continue;
            }

            foreach (var option in MembersOf(entry))
            {
                options[$"{entry.Key}.{option.Key}"] = new(TextOf(option), _origin);
            }
        }

        choices.AddOptionLayer(options);
    }

    private void ReadVariants(IConfigurationSection section)
    {
        foreach (var entry in MembersOf(section))
        {
            // A later layer adds to a variant of the same name, and does not replace it.
            _settings.Variants.TryAdd(entry.Key, new Choices());
            var variant = _settings.Variants[entry.Key];

            var parts = MembersOf(entry).Where(member => !HasKey(member, "options"));
            ReadParts(parts, variant, otherValidKeys: ["options"]);
            ReadOptions(entry.GetSection("options"), variant);
        }
    }

    private void ReadSeverities(IConfigurationSection section)
    {
        foreach (var entry in MembersOf(section))
        {
            var text = TextOf(entry);
            if (Identifier.Parse<Severity>(text) is not { } severity)
            {
                var remedy = Spelling.Suggest(text, Identifier.All<Severity>());
                throw Fault($"'{entry.Value}' at '{entry.Path}' is no severity. {remedy}");
            }

            _settings.Severities[entry.Key] = new(severity, _origin);
        }
    }

    private void ReadLimits(IConfigurationSection section)
    {
        foreach (var entry in MembersOf(section))
        {
            if (HasKey(entry, "running"))
            {
                _settings.MostRunningSolves = WholeNumberOf(entry, least: 1);
            }
            else if (HasKey(entry, "waiting"))
            {
                _settings.MostWaitingSolves = WholeNumberOf(entry, least: 0);
            }
            else
            {
                throw UnknownKey(entry, ["running", "waiting"]);
            }
        }
    }

    /// <summary>The members of what must be a JSON object.</summary>
    private List<IConfigurationSection> MembersOf(IConfigurationSection section)
    {
        var members = section.GetChildren().ToList();

        // IConfiguration shows an array as an object with the keys 0, 1, and so on. Layers would merge it by index.
        var isArray = members.Count > 0 && members[0].Key == "0";
        var isSingleValue = !string.IsNullOrEmpty(section.Value);
        if (isArray || isSingleValue)
        {
            throw Fault($"'{section.Path}' must be an object of names and values. Write it as {{ \"name\": ... }}.");
        }

        return members;
    }

    private string TextOf(IConfigurationSection section) =>
        section.Value?.Trim()
        ?? throw Fault($"'{section.Path}' must be a single value. Give it a text or a number, or remove it.");

    private int WholeNumberOf(IConfigurationSection section, int least)
    {
        if (!int.TryParse(TextOf(section), CultureInfo.InvariantCulture, out var number) || number < least)
        {
            throw Fault($"'{section.Path}' cannot be '{section.Value}'. Give a whole number of {least} or more.");
        }

        return number;
    }

    private InputException UnknownTopKey(IConfigurationSection section)
    {
        var isRole = Roles.Choosable.Any(role => HasKey(section, role.Name));
        if (!isRole)
        {
            return UnknownKey(section, TopKeys);
        }

        var variable = section.Key.Replace('-', '_').ToUpperInvariant();
        return Fault(
            $"The key '{section.Path}' belongs inside 'defaults'. "
                + $"Move it there; as a variable it is {ConfigurationLayer.EnvironmentPrefix}DEFAULTS__{variable}."
        );
    }

    private InputException UnknownKey(IConfigurationSection section, string[] validKeys) =>
        Fault($"The key '{section.Path}' is unknown. {Spelling.Suggest(section.Key, validKeys)}");

    private InputException Fault(string message) => new(HostDiagnostics.InvalidConfiguration, message, _origin);
}
