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
        Flag.Switch("--verbose", "Print all notes in full, and those of the analyzers too.");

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
            "ID",
            $"What to make small: {string.Join(", ", Goal.BuiltInObjectives)}, a plugin's id, "
                + "or a sum such as makespan+30*late-jobs. Default: makespan."
        );

    public static Option<string[]> Then { get; } =
        Flag.Repeatable(
            "--then",
            "ID",
            "An objective that breaks the ties of those before it. The makespan comes last."
        );

    public static Option<string[]> Constraint { get; } =
        Flag.Repeatable("--constraint", "ID", "A plugin's rule that the order must keep. May be repeated.");

    public static Option<string> Decomposer { get; } =
        Flag.WithValue("--decomposer", "ID", "How the times are split into matchings.");

    public static Option<string[]> Set { get; } =
        Flag.Repeatable("--set", "PLUGIN.OPTION=VALUE", "Set a plugin's option. May be repeated.");

    /// <summary>The objectives that break ties; null if the user chose none.</summary>
    public static string[]? ParseThen(ParseResult arguments) => arguments.GetValue(Then) is [_, ..] then ? then : null;

    /// <summary>
    /// A request with the objectives, the constraints and the plugins' options, and defaults for all else.
    /// </summary>
    public static SolveRequest ParseBasicRequest(ParseResult arguments) =>
        new()
        {
            Minimize = arguments.GetValue(Objective),
            Then = ParseThen(arguments) ?? [],
            Constraints = arguments.GetAll(Constraint),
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
