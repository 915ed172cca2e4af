using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>A command that reads a shop.</summary>
internal abstract class InputCommand : ToolCommand
{
    private readonly Argument<string> _input = new("INPUT")
    {
        Description = "a file, - for standard input, or taillard:1 to taillard:120.",
    };

    protected InputCommand(string name, string description)
        : base(name, description) => Add(_input);

    /// <summary>Adds the command's own flags, then those that every such command has.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (var option in own.Concat([CommonOptions.Set, CommonOptions.Json, .. ReadingOptions.All]))
        {
            Add(option);
        }
    }

    protected static SolveRequest ParseObjectiveAndOptions(ParseResult arguments) =>
        new()
        {
            Objective = arguments.GetChoice<Objective>(CommonOptions.Objective) ?? Objective.Makespan,
            Options = arguments.GetPluginOptions(),
        };

    protected string InputOf(ParseResult arguments) => arguments.GetRequiredValue(_input);

    /// <summary>Checks the files to write first, so that no work is lost to a slip in a name. A plan gives its calendar, unless flags do.</summary>
    protected Task<Instance> ReadAsync(Invocation invocation, SavedPlan? plan = null)
    {
        var (input, options) = (InputOf(invocation.Arguments), ReadingOptions.Parse(invocation.Arguments));
        options = plan?.Clock is { } clock
            ? options with
            {
                Start = options.Start ?? clock.Start,
                TimeUnit = options.TimeUnit ?? clock.Unit,
            }
            : options;
        string[] inputs =
        [
            input,
            .. new[] { plan?.Path, options.SetupsFile }.OfType<string>(),
            .. invocation.Arguments.GetValue(CommonOptions.Config) ?? [],
        ];
        invocation.Files =
        [
            .. (invocation.Arguments.GetValue(CommonOptions.Output) ?? []).Select(path => new OutputFile(path, inputs)),
        ];
        foreach (var file in invocation.Files)
        {
            invocation.Engine.ExporterFor(file.Path);
        }

        return invocation.UnlessInterrupted(() =>
            input == "-"
                ? invocation.Engine.ReadStream(Console.OpenStandardInput(), "stdin", options, invocation.Interrupt)
                : invocation.Engine.Read(input, options, invocation.Interrupt)
        );
    }
}
