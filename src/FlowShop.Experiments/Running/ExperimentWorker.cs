using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>The other end of a <see cref="WorkerCommand"/>: it does the runs that arrive on standard input.</summary>
public static class ExperimentWorker
{
    /// <summary>Set in a worker's environment, so that a program which forgets to call <see cref="Run"/> does not start workers without end.</summary>
    internal const string Variable = "IS_FLOWSHOP_WORKER";

    /// <summary>Takes over the standard streams, and ends the process when the comparison that started it ends or dies.</summary>
    /// <param name="engine">An engine with the same plugins and configuration as the comparison's.</param>
    [DoesNotReturn]
    public static void Run(FlowShopEngine engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        using var output = Console.OpenStandardOutput();
        using var orders = new BlockingCollection<string>();
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);

        // Ctrl+C and a scheduler signal every process of a job. That is no failure of the run, so it is left to the comparison.
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        new Thread(() => Listen(orders)) { IsBackground = true }.Start();

        var bench = new Bench(engine);
        for (
            var reply = new Reply();
            ;
            reply = bench.Run(JsonSerializer.Deserialize<Order>(orders.Take(), Json.Lines)!)
        )
        {
            output.Write(Encoding.UTF8.GetBytes($"\n{Reply.Mark}{JsonSerializer.Serialize(reply, Json.Lines)}\n"));
        }
    }

    // The pipe closes however the comparison ends. Killed and not exited, since a plugin's exit handler may block.
    private static void Listen(BlockingCollection<string> orders)
    {
        try
        {
            using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8, false, 1 << 16);
            while (input.ReadLine() is { } line)
            {
                orders.Add(line);
            }
        }
        finally
        {
            Process.GetCurrentProcess().Kill();
        }
    }
}
