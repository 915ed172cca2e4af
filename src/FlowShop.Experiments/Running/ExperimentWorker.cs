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
    /// <summary>
    /// Set in a worker's environment, so that a program which forgets to call <see cref="Run"/> does not start workers
    /// without end.
    /// </summary>
    internal const string EnvironmentVariable = "IS_FLOWSHOP_WORKER";

    private const int InputBufferBytes = 64 * 1024;

    /// <summary>
    /// Takes over the standard streams, and ends the process when the comparison that started it ends or dies.
    /// </summary>
    /// <param name="engine">An engine with the same plugins and configuration as the comparison's.</param>
    [DoesNotReturn]
    public static void Run(FlowShopEngine engine)
    {
        ArgumentNullException.ThrowIfNull(engine);

        // A plugin that uses the console must not disturb the messages.
        using var output = Console.OpenStandardOutput();
        Console.SetOut(Console.Error);
        Console.SetIn(TextReader.Null);

        // Ctrl+C and a cluster's scheduler signal the workers along with the comparison. That is no failure of a run,
        // so a worker ignores the signal and leaves the comparison to end it.
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);

        using var lines = new BlockingCollection<string>();
        new Thread(() => ReadInputThenDie(lines)) { IsBackground = true }.Start();

        var executor = new RunExecutor(engine);
        var ready = new WorkerReply();
        Send(output, ready);
        while (true)
        {
            var message = JsonSerializer.Deserialize<RunMessage>(lines.Take(), JsonFormats.Lines)!;
            Send(output, executor.Run(message));
        }
    }

    private static void Send(Stream output, WorkerReply reply)
    {
        // The first newline ends any line that native code has left unfinished.
        var json = JsonSerializer.Serialize(reply, JsonFormats.Lines);
        output.Write(Encoding.UTF8.GetBytes($"\n{WorkerReply.LinePrefix}{json}\n"));
    }

    /// <summary>Queues the lines of standard input, and kills this process when the input closes.</summary>
    /// <remarks>
    /// The input closes no matter how the comparison ends. So this thread then ends the worker, even in the middle of a
    /// run.
    /// </remarks>
    private static void ReadInputThenDie(BlockingCollection<string> lines)
    {
        try
        {
            using var input = new StreamReader(
                Console.OpenStandardInput(),
                Encoding.UTF8,
                detectEncodingFromByteOrderMarks: false,
                InputBufferBytes
            );
            while (input.ReadLine() is { } line)
            {
                lines.Add(line);
            }
        }
        finally
        {
            ChildProgram.EndRunning();

            // An ordinary exit would run the plugins' exit handlers, which may block.
            Process.GetCurrentProcess().Kill();
        }
    }
}
