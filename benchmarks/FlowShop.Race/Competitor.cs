using System.CommandLine.Parsing;

namespace FlowShop.Race;

/// <summary>A solver in the race: one of FlowShop's own, or a peer, which is another program.</summary>
/// <param name="Name">Its name in the table. Of several competitors with one name, the best counts.</param>
/// <param name="Command">
/// A program and its arguments, with the placeholders <c>{file}</c>, <c>{seconds}</c> and <c>{threads}</c>. Its output
/// must end with a sequence, whose jobs are numbered from 0 or from 1.
/// </param>
/// <param name="TimeLimits">The time limits that it is run with, in seconds.</param>
internal sealed record Competitor(string Name, string[] Command, double[] TimeLimits)
{
    public static Competitor ForOwnSolver(string solver, double[] timeLimits)
    {
        // The project file records where the tool is built.
        var tool = (string)AppContext.GetData("FlowShop.Tool")!;
        string[] command =
        [
            "dotnet",
            tool,
            "solve",
            "{file}",
            "--jobs-in",
            "columns",
            "--solver",
            solver,
            "--time-limit",
            "{seconds}",
            "--threads",
            "{threads}",
        ];
        return new Competitor(solver, command, timeLimits);
    }

    /// <summary>Reads an argument of the form <c>NAME=COMMAND</c>.</summary>
    public static Competitor ForPeer(string argument, double[] timeLimits)
    {
        var parts = argument.Split('=', count: 2);
        string[] command = parts.Length == 2 ? [.. CommandLineParser.SplitCommandLine(parts[1])] : [];
        if (command.Length == 0)
        {
            throw new ArgumentException($"The peer '{argument}' is not NAME=COMMAND.");
        }

        return new Competitor(parts[0], command, timeLimits);
    }

    /// <summary>The command with its placeholders filled in.</summary>
    public string[] CommandFor(string file, double seconds, int threads)
    {
        // The file comes last, so that nothing in its path is taken for a placeholder.
        string FillIn(string word) =>
            word.Replace("{seconds}", $"{seconds}", StringComparison.Ordinal)
                .Replace("{threads}", $"{threads}", StringComparison.Ordinal)
                .Replace("{file}", file, StringComparison.Ordinal);

        return [.. Command.Select(FillIn)];
    }
}
