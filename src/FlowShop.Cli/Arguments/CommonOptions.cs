using System.CommandLine;
using System.Globalization;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>The flags that several commands take. Values are parsed here, so that each error can give its remedy.</summary>
internal static class CommonOptions
{
    public static Option<string[]> Config { get; } =
        new("--config")
        {
            HelpName = "FILE",
            Description = "A plugins.json to lay over the shipped one. May be repeated.",
            Recursive = true,
            Arity = ArgumentArity.OneOrMore,
        };

    public static Option<bool> Json { get; } = Switch("--json", "Print one JSON document, also on failure.");

    public static Option<bool> Verbose { get; } =
        Switch("--verbose", "Also print the analyzers' notes, such as the bottleneck.");

    public static Option<string> JobsIn { get; } =
        Value("--jobs-in", "rows|columns", "Which way round the table is, where its shape does not tell.");

    public static Option<string[]> Output { get; } =
        new("--output")
        {
            HelpName = "FILE",
            Description =
                "Also write .html, .svg, .xlsx, .csv, .json, .shop.json or .sarif; analyze writes only the last. May be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public static Option<string> Objective { get; } =
        Value("--objective", string.Join('|', Identifier.All<Objective>()), "What to make small. Default: makespan.");

    public static Option<string> Decomposer { get; } =
        Value("--decomposer", "ID", "How the times are split into matchings.");

    public static Option<string[]> Set { get; } =
        new("--set")
        {
            HelpName = "PLUGIN.OPTION=VALUE",
            Description = "Set a plugin's option. May be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public static Option<string> Value(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static InputException Fault(string message) => new(HostDiagnostics.InvalidRequest, message);

    public static TEnum? GetChoice<TEnum>(this ParseResult arguments, Option<string> option)
        where TEnum : struct, Enum =>
        arguments.GetValue(option) is not { } text
            ? null
            : Identifier.Parse<TEnum>(text)
                ?? throw Fault($"{option.Name} cannot be '{text}'. {Spelling.Suggest(text, Identifier.All<TEnum>())}");

    public static long? GetWhole(
        this ParseResult arguments,
        Option<string> option,
        long least,
        long most = long.MaxValue
    ) => arguments.GetValue(option) is { } text ? ParseWhole(option.Name, text, least, most) : null;

    public static long ParseWhole(string name, string text, long least, long most) =>
        long.TryParse(
            text,
            NumberStyles.Integer | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out var number
        )
        && number >= least
        && number <= most
            ? number
            : throw Fault(
                $"{name} cannot be '{text}'. Give a whole number"
                    + (
                        most < long.MaxValue ? $" from {least} to {most}."
                        : least > long.MinValue ? $" of {least} or more."
                        : "."
                    )
            );

    public static TimeSpan? GetSeconds(this ParseResult arguments, Option<string> option)
    {
        var most = SolveRequest.LongestTimeLimit.TotalSeconds;
        return arguments.GetValue(option) is not { } text ? null
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds >= 1e-6
            && seconds <= most
                ? TimeSpan.FromSeconds(seconds)
            : throw Fault(
                $"{option.Name} cannot be '{text}'. Give a number of seconds above 0 and up to {most}, such as 10 or 0.5."
            );
    }

    public static Dictionary<string, string> GetPluginOptions(this ParseResult arguments)
    {
        var options = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in arguments.GetValue(Set) ?? [])
        {
            if (text.Split('=', 2) is not [var key, var value] || !key.Contains('.', StringComparison.Ordinal))
            {
                throw Fault(
                    $"--set cannot be '{text}'. Write PLUGIN.OPTION=VALUE, such as random.samples=100; 'flowshop plugins' lists the options."
                );
            }

            options[key.Trim()] = value;
        }

        return options;
    }
}
