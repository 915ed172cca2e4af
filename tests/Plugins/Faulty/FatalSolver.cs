using System.Diagnostics;

namespace Faulty;

/// <summary>Fails in ways that only a separate process can contain, to test the workers of an experiment.</summary>
[ExportSolver("fatal", "Gives the listed order, and on some shops ends its process or never returns.")]
[PluginOption("fault", "none", "How to go wrong.")]
[PluginOption("on", "", "The name of the only shop to go wrong on.")]
[PluginOption("unless", "", "A file whose existence makes all go well.")]
public sealed class FatalSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var onlyShop = context.Options.Get<string>("on");
        var markerFile = context.Options.Get<string>("unless");

        var appliesToShop = onlyShop.Length == 0 || onlyShop == context.Instance.Name;
        if (appliesToShop && !File.Exists(markerFile))
        {
            GoWrong(context.Options.Get<string>("fault"), markerFile);
        }

        return new Solution(Schedule.InListedOrder(context.Instance));
    }

    private static void GoWrong(string fault, string markerFile)
    {
        switch (fault)
        {
            case "throw":
                throw new InvalidOperationException("out of luck");
            case "exit":
                Environment.Exit(0);
                break;
            case "fail-fast":
                Environment.FailFast("no way on");
                break;
            case "kill":
                Process.GetCurrentProcess().Kill();
                break;
            case "overflow":
                OverflowTheStack(depth: 0);
                break;
            case "hang":
                WriteProcessIdBeside(markerFile);
                Thread.Sleep(Timeout.Infinite);
                break;
            case "chatter":
                Console.WriteLine(Console.ReadLine());
                Console.OpenStandardOutput().Write("half a line"u8);
                break;
        }
    }

    /// <summary>Tells a test which process hangs. The move keeps the test from reading half a file.</summary>
    private static void WriteProcessIdBeside(string markerFile)
    {
        if (markerFile.Length == 0)
        {
            return;
        }

        File.WriteAllText($"{markerFile}.partial", $"{Environment.ProcessId}");
        File.Move($"{markerFile}.partial", $"{markerFile}.pid", overwrite: true);
    }

    /// <summary>It calls itself twice, so that the compiler cannot turn the recursion into a loop.</summary>
    private static long OverflowTheStack(long depth) =>
        depth < 0 ? 0 : OverflowTheStack(depth + 1) + OverflowTheStack(depth + 2);
}
