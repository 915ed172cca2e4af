using System.Diagnostics;

namespace Faulty;

[ExportSolver("fatal", "Gives the listed order, and on some shops ends its process or never returns.")]
[PluginOption("fault", "none", "How to go wrong.")]
[PluginOption("on", "", "The name of the only shop to go wrong on.")]
[PluginOption("unless", "", "A file whose existence makes all go well.")]
public sealed class FatalSolver : ISolver
{
    public Solution Solve(SolverContext context)
    {
        var (on, unless) = (context.Options.Get<string>("on"), context.Options.Get<string>("unless"));
        switch (
            (on.Length > 0 && on != context.Instance.Name) || File.Exists(unless)
                ? "none"
                : context.Options.Get<string>("fault")
        )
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
                Deeper(0);
                break;
            case "hang":
                if (unless.Length > 0)
                {
                    File.WriteAllText($"{unless}.partial", $"{Environment.ProcessId}");
                    File.Move($"{unless}.partial", $"{unless}.pid", overwrite: true);
                }

                Thread.Sleep(Timeout.Infinite);
                break;
            case "chatter":
                Console.WriteLine(Console.ReadLine());
                Console.OpenStandardOutput().Write("half a line"u8);
                break;
        }

        return new(Schedule.InListedOrder(context.Instance));
    }

    private static long Deeper(long depth) => depth < 0 ? 0 : Deeper(depth + 1) + Deeper(depth + 2);
}
