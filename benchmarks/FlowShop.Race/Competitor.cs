using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShop.Race;

/// <summary>A run's makespan as evaluated here, or null if it gave no sequence; and the time of its whole process.</summary>
internal sealed record Finish(decimal? Makespan, double Seconds);

/// <summary>A command that prints a sequence last, with jobs numbered from 0 or from 1.</summary>
internal sealed partial record Runner(string Name, string[] Command, double[] Limits)
{
    public static Runner Ours(string solver, double[] limits) =>
        new(
            solver,
            [
                "dotnet",
                (string)AppContext.GetData("FlowShop.Tool")!,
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
            ],
            limits
        );

    public static Runner Peer(string text, double[] limits) =>
        text.Split('=', 2) is [var name, var command]
        && CommandLineParser.SplitCommandLine(command).ToArray() is [_, ..] words
            ? new(name, words, limits)
            : throw new ArgumentException($"The peer '{text}' is not NAME=COMMAND.");

    public Finish Run(Instance shop, string file, double seconds, int threads)
    {
        var words = Array.ConvertAll(Command, word =>
            word.Replace("{seconds}", $"{seconds}", StringComparison.Ordinal)
                .Replace("{threads}", $"{threads}", StringComparison.Ordinal)
                .Replace("{file}", file, StringComparison.Ordinal)
        );
        var clock = Stopwatch.StartNew();
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true }
            )!;
            var output = process.StandardOutput.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromSeconds((2 * seconds) + 30)))
            {
                process.Kill(entireProcessTree: true);
                return new(null, clock.Elapsed.TotalSeconds);
            }

            var elapsed = clock.Elapsed.TotalSeconds;
            return new(Evaluate(shop, output.Result), elapsed);
        }
        catch (Win32Exception error)
        {
            Console.Error.WriteLine(error.Message);
            return new(null, 0);
        }
    }

    private static decimal? Evaluate(Instance shop, string output)
    {
        var numbers = Number()
            .Matches(output)
            .TakeLast(shop.JobCount)
            .Select(match => int.Parse(match.Value, CultureInfo.InvariantCulture))
            .ToList();
        var first = numbers.Contains(0) ? 0 : 1;
        return numbers.Order().SequenceEqual(Enumerable.Range(first, shop.JobCount))
            ? new Schedule(shop, [.. numbers.Select(number => number - first)]).Makespan
            : null;
    }

    [GeneratedRegex("[0-9]{1,9}")]
    private static partial Regex Number();
}
