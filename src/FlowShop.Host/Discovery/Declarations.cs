using System.Reflection;

namespace FlowShop.Hosting;

/// <summary>Checks what a plugin's class declares in its attributes, before the plugin is admitted.</summary>
internal static class Declarations
{
    private const string IdRemedy = "Use lower-case letters and digits, in words joined by hyphens.";

    /// <summary>Whether a class has the export attribute of one of the roles.</summary>
    public static bool IsPlugin(Type type) => type.IsDefined(typeof(ExportPluginAttribute), inherit: false);

    /// <summary>The cause and the remedy, to follow "The plugin was not loaded:". Null if all is well.</summary>
    public static string? FindFault(Type type, ExportPluginAttribute export, PluginInfo info)
    {
        if (!IsId(info.Id))
        {
            return $"its id is malformed. {IdRemedy}";
        }

        if (!export.ContractType!.IsAssignableFrom(type))
        {
            return $"it does not implement {export.ContractType.Name}. Add the interface, or remove the attribute.";
        }

        if (type.IsAbstract || type.ContainsGenericParameters)
        {
            return "it is abstract, static or generic. Export a class that can be created.";
        }

        if (info.Role == PluginRole.Exporter && !IsExtension(info.Extension))
        {
            return "its extension is malformed. Begin it with a point, as in .html.";
        }

        if (info.Role == PluginRole.Objective && Goal.BuiltInObjectives.Contains(info.Id))
        {
            return "a built-in objective has that id. Give it another.";
        }

        if (info is { IsRegularSum: true, UsesOperations: true })
        {
            return "a regular sum looks only at the jobs' ends. Remove IsRegularSum or UsesOperations.";
        }

        if (info.Role == PluginRole.Constraint && BuiltInConstraints.Has(info.Id))
        {
            return "a built-in constraint has that id. Give it another.";
        }

        return FindGroupFault(type) ?? FindOptionFault(info.Options);
    }

    private static string? FindGroupFault(Type type)
    {
        foreach (var shared in type.GetCustomAttributes<SharedOptionsAttribute>())
        {
            if (!IsId(shared.Group))
            {
                return $"the name '{shared.Group}' of its shared options is malformed. {IdRemedy}";
            }

            var hasOptions = shared.Declaration?.IsDefined(typeof(PluginOptionAttribute), inherit: false) ?? false;
            if (!hasOptions)
            {
                return $"its shared options '{shared.Group}' hold no option. "
                    + "Name a class that has [PluginOption] attributes.";
            }
        }

        return null;
    }

    private static string? FindOptionFault(IReadOnlyList<PluginOptionAttribute> options)
    {
        foreach (var option in options)
        {
            var isRepeated = options.Count(other => other.Name == option.Name) > 1;
            if (!IsId(option.Name) || isRepeated)
            {
                return $"the option name '{option.Name}' is malformed or repeated. {IdRemedy}";
            }

            if (!OptionValues.Allows(option, option.DefaultValue))
            {
                return $"the default of its option '{option.Name}' is not {OptionValues.Describe(option)}. "
                    + "Change the default or the range.";
            }
        }

        return null;
    }

    private static bool IsExtension(string? text) => text is ['.', _, ..];

    private static bool IsId(string? text) => text is not null && text.Split('-').All(IsWordOfId);

    private static bool IsWordOfId(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter));
}
