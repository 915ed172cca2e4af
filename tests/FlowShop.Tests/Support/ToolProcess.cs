using System.Diagnostics;
using System.Text;

namespace FlowShop.Tests;

/// <summary>Runs the built tool in a process of its own, as a user would.</summary>
internal sealed record ToolProcess(params string[] Arguments)
{
    /// <summary>Far more than any test needs. It makes a hang fail one test instead of stalling them all.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    /// <summary>What the tool reads from standard input.</summary>
    public string Input { get; init; } = "";

    /// <summary>The working directory; by default that of the tests.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Environment variables to add.</summary>
    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>Sends <see cref="Signal"/> to the tool once this line has appeared on standard error.</summary>
    public string InterruptAfter { get; init; }

    public string Signal { get; init; } = "TERM";

    /// <summary>The folder of the tool to run.</summary>
    public string Tool { get; init; } = Places.Tool;

    /// <summary>A command that starts the tool, such as a shell. The tool's command line is appended to it.</summary>
    public string[] Launcher { get; init; } = [];

    public Outcome Run()
    {
        using var process = Process.Start(CreateStartInfo());

        // Both streams are read while the tool runs, or it could block on a full pipe.
        var output = process.StandardOutput.ReadToEndAsync();
        var error = Task.Run(() => ReadErrorAndInterruptAsync(process));

        process.StandardInput.Write(Input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Timeout))
        {
            process.Kill();
            Assert.Fail("The tool did not end.");
        }

        return new Outcome(process.ExitCode, output.Result.ReplaceLineEndings("\n"), error.Result);
    }

    private ProcessStartInfo CreateStartInfo()
    {
        string[] command = [.. Launcher, "dotnet", Path.Combine(Tool, "flowshop.dll"), .. Arguments];
        var startInfo = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = Folder,
        };

        // The developer's own settings for the tool must not reach the test.
        var inherited = startInfo.Environment.Keys.Where(key => key.StartsWith("FLOWSHOP_", StringComparison.Ordinal));
        foreach (var name in inherited.ToList())
        {
            startInfo.Environment.Remove(name);
        }

        foreach (var (name, value) in Environment)
        {
            startInfo.Environment[name] = value;
        }

        return startInfo;
    }

    private async Task<string> ReadErrorAndInterruptAsync(Process process)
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
