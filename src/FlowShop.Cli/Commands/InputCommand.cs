using System.CommandLine;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>A command that reads a shop.</summary>
internal abstract class InputCommand : ToolCommand
{
    private readonly Argument<string> _input = new("INPUT") { Description = "a file, - for standard input, or taillard:1 to taillard:120." };

    protected InputCommand(string name, string description)
        : base(name, description) => Add(_input);

    /// <summary>Adds the command's own flags, then those that every such command has.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (var option in own.Concat([CommonOptions.Set, CommonOptions.JobsIn, CommonOptions.Json]))
        {
            Add(option);
        }
    }

    protected static SolveRequest ParseObjectiveAndOptions(ParseResult arguments) =>
        new() { Objective = arguments.GetChoice<Objective>(CommonOptions.Objective) ?? Objective.Makespan, Options = arguments.GetPluginOptions() };

    protected Task<Instance> ReadAsync(Invocation invocation)
    {
        var input = invocation.Arguments.GetRequiredValue(_input);
        invocation.Files = [.. (invocation.Arguments.GetValue(CommonOptions.Output) ?? []).Select(path => new SarifFile(path, input))];
        var options = new ReadOptions { JobsIn = invocation.Arguments.GetChoice<JobsIn>(CommonOptions.JobsIn), Options = invocation.Arguments.GetPluginOptions() };
        return invocation.UnlessInterrupted(() => input == "-"
            ? invocation.Engine.ReadStream(Console.OpenStandardInput(), "stdin", options, invocation.Interrupt)
            : invocation.Engine.Read(input, options, invocation.Interrupt));
    }
}
