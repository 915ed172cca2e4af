using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>A command that can be run. A plain <see cref="Command"/> only groups others.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description)
        : base(name, description) { }

    /// <summary>Whole command lines, which the help begins with.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Does the work, and hands what it found to <see cref="CommandContext.Finish"/>.</summary>
    public abstract Task<ExitStatus> RunAsync(CommandContext context);

    protected void AddOptions(IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            Add(option);
        }
    }
}
