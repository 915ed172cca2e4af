namespace FlowShop.Hosting;

/// <summary>Checks what a plugin's class declares.</summary>
internal static class Declarations
{
    private const string IdRule = "Use lower-case letters and digits, in words joined by hyphens.";

    /// <summary>The cause and the remedy, as the end of a sentence; null if all is well.</summary>
    public static string? FindFault(Type type, ExportPluginAttribute export, PluginInfo info)
    {
        if (!IsId(info.Id))
        {
            return $"its id is malformed. {IdRule}";
        }

        if (!export.ContractType!.IsAssignableFrom(type))
        {
            return $"it does not implement {export.ContractType.Name}. Add the interface, or remove the attribute.";
        }

        if (type.IsAbstract || type.ContainsGenericParameters)
        {
            return "it is abstract, static or generic. Export a class that can be created.";
        }

        if (info is { Role: PluginRole.Exporter, Extension: not ['.', _, ..] })
        {
            return "its extension is malformed. Begin it with a point, as in .html.";
        }

        foreach (var option in info.Options)
        {
            if (!IsId(option.Name) || info.Options.Count(other => other.Name == option.Name) > 1)
            {
                return $"the option name '{option.Name}' is malformed or repeated. {IdRule}";
            }

            if (!OptionValues.Allows(option, option.DefaultValue))
            {
                return $"the default of its option '{option.Name}' is not {OptionValues.Describe(option)}. Change the default or the range.";
            }
        }

        return null;
    }

    private static bool IsId(string? text) =>
        text is not null
        && text.Split('-')
            .All(word =>
                word.Length > 0 && word.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter))
            );
}
