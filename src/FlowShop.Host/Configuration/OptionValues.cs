using System.Globalization;

namespace FlowShop.Hosting;

/// <summary>Turns the text that a user gives for an option into a checked value of the option's type.</summary>
/// <remarks>An option's type is that of its default value.</remarks>
internal static class OptionValues
{
    /// <summary>A whole number may also be written as 1e6 or 2.0.</summary>
    private const NumberStyles WholeNumberStyles =
        NumberStyles.Integer | NumberStyles.AllowExponent | NumberStyles.AllowDecimalPoint;

    /// <summary>Reads an option's value. The key names the option in the message.</summary>
    /// <exception cref="InputException">
    /// The text is not of the option's type, or the option does not allow it.
    /// </exception>
    public static object Parse(PluginOptionAttribute option, string key, Setting<string> setting)
    {
        var value = ToOptionType(option, setting.Value);
        if (value is not null && Allows(option, value))
        {
            return value;
        }

        throw new InputException(
            HostDiagnostics.InvalidOption,
            $"The option '{key}' cannot be '{setting.Value}'. {Remedy(option, setting.Value)}",
            setting.Origin
        );
    }

    /// <summary>Whether a value of the option's type lies within its range or choices.</summary>
    public static bool Allows(PluginOptionAttribute option, object? value) =>
        value switch
        {
            int number => IsInRange(option, number),
            double number => double.IsFinite(number) && IsInRange(option, number),
            string text => option.Choices.Length == 0 || option.Choices.Contains(text),
            _ => value is bool,
        };

    /// <summary>What an option takes, such as "a whole number from 1 to 9".</summary>
    public static string Describe(PluginOptionAttribute option) =>
        option.DefaultValue switch
        {
            int => $"a whole number{DescribeRange(option)}",
            double => $"a number{DescribeRange(option)}",
            bool => "true or false",
            _ when option.SolverFor.Length > 0 => "a solver's id",
            _ when option.Choices.Length > 0 => $"one of {string.Join(", ", option.Choices)}",
            _ => "a text",
        };

    private static bool IsInRange(PluginOptionAttribute option, double number) =>
        number >= option.Minimum && number <= option.Maximum;

    private static string DescribeRange(PluginOptionAttribute option)
    {
        var hasMinimum = double.IsFinite(option.Minimum);
        var hasMaximum = double.IsFinite(option.Maximum);
        return (hasMinimum, hasMaximum) switch
        {
            (true, true) => FormattableString.Invariant($" from {option.Minimum} to {option.Maximum}"),
            (true, false) => FormattableString.Invariant($" of {option.Minimum} or more"),
            (false, true) => FormattableString.Invariant($" of at most {option.Maximum}"),
            (false, false) => "",
        };
    }

    /// <summary>Null if the text is not of the option's type.</summary>
    private static object? ToOptionType(PluginOptionAttribute option, string text)
    {
        var culture = CultureInfo.InvariantCulture;
        switch (option.DefaultValue)
        {
            case int:
                return int.TryParse(text, WholeNumberStyles, culture, out var whole) ? whole : null;
            case double:
                return double.TryParse(text, NumberStyles.Float, culture, out var real) ? real : null;
            case bool:
                return bool.TryParse(text, out var flag) ? flag : null;
            default:
                // The plugin gets a choice in its own spelling, whatever case the user wrote it in.
                var choice = option.Choices.FirstOrDefault(choice =>
                    choice.Equals(text, StringComparison.OrdinalIgnoreCase)
                );
                return choice ?? text;
        }
    }

    private static string Remedy(PluginOptionAttribute option, string text)
    {
        if (option.Choices.Length > 0)
        {
            return Spelling.Suggest(text, option.Choices);
        }

        var isTooLargeForInt =
            option.DefaultValue is int
            && ToOptionType(option, text) is null
            && long.TryParse(text, CultureInfo.InvariantCulture, out _);
        return isTooLargeForInt ? $"Give {Describe(option)}, within 32 bits." : $"Give {Describe(option)}.";
    }
}
