using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>
/// Declares the three kinds of flag. Their values stay text until <see cref="FlagValues"/> reads them.
/// </summary>
internal static class Flag
{
    /// <summary>A flag that takes no value.</summary>
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>A flag that takes one value, for which the help shows the placeholder.</summary>
    public static Option<string> WithValue(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    /// <summary>A flag that takes a value, and may be given several times.</summary>
    public static Option<string[]> Repeatable(string name, string placeholder, string description) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };

    /// <summary>Lets one use of a flag take several values, as a shell makes of a glob.</summary>
    public static Option<string[]> TakingSeveralValues(this Option<string[]> flag)
    {
        flag.AllowMultipleArgumentsPerToken = true;
        return flag;
    }

    /// <summary>Makes a flag of a command a flag of all the commands under it too.</summary>
    public static Option<T> ForSubcommandsToo<T>(this Option<T> flag)
    {
        flag.Recursive = true;
        return flag;
    }

    /// <summary>Makes it an error to leave a flag out.</summary>
    public static Option<T> AsRequired<T>(this Option<T> flag)
    {
        flag.Required = true;
        return flag;
    }
}
