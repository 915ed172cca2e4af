using System.CommandLine;

namespace FlowShop.Cli;

/// <summary>A command that does something, as against one that only groups others.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description)
        : base(name, description) { }

    public abstract IReadOnlyList<string> Examples { get; }

    public abstract Task<ExitStatus> RunAsync(Invocation invocation);
}
