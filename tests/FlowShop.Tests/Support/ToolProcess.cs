using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace FlowShop.Tests;

internal sealed record Outcome(int Status, string Output, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;
}

/// <summary>Runs the built tool as a user would.</summary>
internal sealed record ToolProcess(params string[] Arguments)
{
    /// <summary>Only so that a hang fails the test instead of the whole run.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public string Input { get; init; } = "";

    public string Folder { get; init; } = "";

    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>Sends the signal once this line has appeared on standard error.</summary>
    public string InterruptAfter { get; init; }

    public string Signal { get; init; } = "TERM";

    /// <summary>The folder of the tool to run.</summary>
    public string Tool { get; init; } = Places.Tool;

    /// <summary>A command that runs the tool, whose own command is added to it.</summary>
    public string[] Through { get; init; } = [];

    public Outcome Run()
    {
        string[] command = [.. Through, "dotnet", Path.Combine(Tool, "flowshop.dll"), .. Arguments];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = Folder,
        };
        start
            .Environment.Keys.Where(key => key.StartsWith("FLOWSHOP_", StringComparison.Ordinal))
            .ToList()
            .ForEach(key => start.Environment.Remove(key));
        Environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), Task.Run(() => WatchError(process)));
        process.StandardInput.Write(Input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            Assert.Fail("The tool did not end.");
        }

        return new Outcome(process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result);
    }

    private async Task<string> WatchError(Process process)
    {
        var text = new StringBuilder();
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            text.Append(line).Append('\n');
            if (line == InterruptAfter)
            {
                using var kill = Process.Start("sh", ["-c", $"kill -{Signal} {process.Id}"]);
                await kill.WaitForExitAsync();
            }
        }

        return text.ToString();
    }
}
