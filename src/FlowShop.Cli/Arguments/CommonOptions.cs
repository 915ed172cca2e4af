using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>The flags that several commands take.</summary>
internal static class CommonOptions
{
    /// <summary>A constant, so that <see cref="EngineLoader"/> can start before any flag has been built.</summary>
    public const string ConfigName = "--config";

    public static Option<string[]> Config { get; } =
        Flag.Repeatable(ConfigName, "FILE", "A plugins.json to lay over the shipped one. May be repeated.")
            .ForSubcommandsToo();

    public static Option<bool> Json { get; } = Flag.Switch("--json", "Print one JSON document, also on failure.");

    public static Option<bool> Verbose { get; } =
        Flag.Switch("--verbose", "Also print the analyzers' notes, such as the bottleneck.");

    public static Option<string> JobsIn { get; } =
        Flag.WithValue("--jobs-in", "rows|columns", "Which way round the table is, where its shape does not tell.");

    public static Option<string[]> Output { get; } =
        Flag.Repeatable(
            "--output",
            "FILE",
            "Also write .html, .svg, .xlsx, .csv, .json, .shop.json or .sarif; analyze writes only the last. "
                + "May be repeated."
        );

    public static Option<string> Objective { get; } =
        Flag.WithValue(
            "--objective",
            string.Join('|', Identifier.All<Objective>()),
            "What to make small. Default: makespan."
        );

    public static Option<string> Decomposer { get; } =
        Flag.WithValue("--decomposer", "ID", "How the times are split into matchings.");

    public static Option<string[]> Set { get; } =
        Flag.Repeatable("--set", "PLUGIN.OPTION=VALUE", "Set a plugin's option. May be repeated.");

    /// <summary>The objective that the user chose; null if they chose none.</summary>
    public static Objective? ParseObjective(ParseResult arguments) => arguments.GetChoice<Objective>(Objective);

    /// <summary>A request with the objective and the plugins' options, and defaults for all else.</summary>
    public static SolveRequest ParseBasicRequest(ParseResult arguments) =>
        new()
        {
            Objective = ParseObjective(arguments) ?? FlowShop.Objective.Makespan,
            Options = ParsePluginOptions(arguments),
        };

    /// <summary>The values of <see cref="Set"/>, by key. Of two values for one key, the later wins.</summary>
    public static Dictionary<string, string> ParsePluginOptions(ParseResult arguments)
    {
        var options = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in arguments.GetAll(Set))
        {
            if (text.Split('=', count: 2) is not [var key, var value] || !key.Contains('.', StringComparison.Ordinal))
            {
                throw UsageError.InvalidValue(
                    Set.Name,
                    text,
                    "Write PLUGIN.OPTION=VALUE, such as random.samples=100; 'flowshop plugins' lists the options."
                );
            }

            options[key.Trim()] = value;
        }

        return options;
    }
}
