using System.Reflection;

namespace FlowShop.Experiments;

/// <summary>
/// A command that starts a process which calls <see cref="ExperimentWorker.Run"/>. No shell reads it.
/// </summary>
/// <param name="Program">The executable.</param>
/// <param name="Arguments">Its arguments.</param>
public sealed record WorkerCommand(string Program, IReadOnlyList<string> Arguments)
{
    /// <summary>
    /// This program again, started as it was: by its own executable, or by <c>dotnet</c> and its assembly.
    /// </summary>
    /// <param name="arguments">What tells it to be a worker.</param>
    public static WorkerCommand ForThisProgram(params IEnumerable<string> arguments)
    {
        var program = Environment.ProcessPath
            ?? throw new InvalidOperationException("This process has no executable. Build the command yourself.");

        var wasStartedByDotnet = Path.GetFileNameWithoutExtension(program) == "dotnet";
        return wasStartedByDotnet
            ? new WorkerCommand(program, [Assembly.GetEntryAssembly()!.Location, .. arguments])
            : new WorkerCommand(program, [.. arguments]);
    }
}
