using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>A running worker, as the comparison sees it. Disposing ends it.</summary>
internal sealed class WorkerProcess : IDisposable
{
    /// <summary>A cluster's shared file system can make a start very slow.</summary>
    private static readonly TimeSpan StartPatience = TimeSpan.FromMinutes(2);
    private static readonly string[] FatalWords =
    [
        "Unhandled exception",
        "Stack overflow",
        "Process terminated",
        "Fatal error",
        "Out of memory",
    ];

    private readonly Process _process;
    private readonly BlockingCollection<string> _replies = [];
    private readonly Thread _errorReader;
    private volatile string _lastWords = "";
    private Instance? _shop;

    private WorkerProcess(Process process)
    {
        _process = process;
        new Thread(ReadReplies) { IsBackground = true }.Start();
        (_errorReader = new Thread(ReadErrors) { IsBackground = true }).Start();
    }

    /// <summary>The variants that have run here, and so need no warm-up.</summary>
    public HashSet<int> Warm { get; } = [];

    /// <summary>After no reply: whether that was because time ran out.</summary>
    public bool HasTimedOut { get; private set; }

    /// <summary>After no reply: whether a signal from outside may have ended it (hang-up, kill or terminate).</summary>
    public bool WasSignalled => !HasTimedOut && _process.ExitCode is 129 or 137 or 143;

    /// <summary>After no reply: how it ended.</summary>
    public string Death =>
        $"exit status {_process.ExitCode}{(_process.ExitCode == 137 ? " (killed, perhaps for lack of memory)" : "")}{(_lastWords.Length > 0 ? $", after printing: {_lastWords}" : ".")}";

    /// <exception cref="InputException">The command does not give a worker.</exception>
    public static WorkerProcess Start(WorkerCommand command, CancellationToken cancellation)
    {
        var worker = new WorkerProcess(Launch(command));
        try
        {
            return worker.Exchange(null, StartPatience, cancellation) is not null
                ? worker
                : throw Unusable(
                    worker.HasTimedOut
                        ? $"The worker '{command.Program}' did not answer. Check that its command reaches ExperimentWorker.Run."
                        : $"The worker '{command.Program}' ended before it was ready, with {worker.Death} Check that its command reaches ExperimentWorker.Run."
                );
        }
        catch
        {
            worker.Dispose();
            throw;
        }
    }

    public static InputException Unusable(string message) => new(ExperimentDiagnostics.WorkerUnusable, message);

    /// <returns>Null if the worker died, or was ended because it took too long.</returns>
    public Reply? Run(
        string variant,
        SolveRequest request,
        Instance shop,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        var order = new Order(variant, request, shop == _shop ? null : InstanceMessage.Of(shop));
        (_shop, _lastWords) = (shop, "");
        return Exchange(order, patience, cancellation);
    }

    public void Dispose()
    {
        Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static Process Launch(WorkerCommand command)
    {
        if (Environment.GetEnvironmentVariable(ExperimentWorker.Variable) is not null)
        {
            throw Unusable(
                "This process was started as a worker, and ran a comparison instead. Have it call ExperimentWorker.Run."
            );
        }

        try
        {
            return Process.Start(
                new ProcessStartInfo(command.Program, command.Arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    StandardOutputEncoding = Encoding.UTF8,
                    Environment = { [ExperimentWorker.Variable] = "1" },
                }
            )!;
        }
        catch (Win32Exception error)
        {
            throw Unusable($"The worker cannot be started: {error.Message.TrimEnd('.')}. Check its command.");
        }
    }

    private Reply? Exchange(Order? order, TimeSpan patience, CancellationToken cancellation)
    {
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        watchdog.CancelAfter(patience);
        Reply? reply;
        using (watchdog.Token.Register(Kill))
        {
            reply = TryExchange(order);
        }

        cancellation.ThrowIfCancellationRequested();
        if (reply is not null && !watchdog.IsCancellationRequested)
        {
            return reply;
        }

        HasTimedOut = watchdog.IsCancellationRequested;
        if (!_process.WaitForExit(TimeSpan.FromSeconds(2)))
        {
            Kill();
            _process.WaitForExit();
        }

        _errorReader.Join(TimeSpan.FromSeconds(0.5));
        return null;
    }

    private Reply? TryExchange(Order? order)
    {
        try
        {
            if (order is not null)
            {
                _process.StandardInput.BaseStream.Write([
                    .. JsonSerializer.SerializeToUtf8Bytes(order, Json.Lines),
                    (byte)'\n',
                ]);
                _process.StandardInput.BaseStream.Flush();
            }

            // The stream's end is not enough: a process that a plugin started may hold it open.
            string? line;
            while (!_replies.TryTake(out line, 200) && !_replies.IsCompleted && !_process.HasExited) { }

            return line is null ? null : JsonSerializer.Deserialize<Reply>(line, Json.Lines);
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return null;
        }
    }

    private void Kill()
    {
        try
        {
            _process.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is Win32Exception or AggregateException or InvalidOperationException)
        {
            // Part of the tree ended by itself meanwhile.
        }
    }

    private void ReadReplies()
    {
        ReadLines(
            () => _process.StandardOutput,
            line =>
            {
                if (line.StartsWith(Reply.Mark, StringComparison.Ordinal))
                {
                    _replies.Add(line[Reply.Mark.Length..]);
                }
            }
        );
        _replies.CompleteAdding();
    }

    // The runtime's own line on a fatal error says more than the stack trace after it.
    private void ReadErrors() =>
        ReadLines(
            () => _process.StandardError,
            line =>
            {
                static bool IsFatal(string text) =>
                    Array.Exists(FatalWords, word => text.StartsWith(word, StringComparison.Ordinal));
                var text = line[..Math.Min(line.Length, 300)].Trim();
                _lastWords =
                    text.Length == 0 ? _lastWords
                    : !IsFatal(_lastWords) ? text
                    : _lastWords is "Process terminated." or "Fatal error." ? $"{_lastWords} {text}"
                    : _lastWords;
            }
        );

    private static void ReadLines(Func<StreamReader> open, Action<string> take)
    {
        try
        {
            using var reader = open();
            while (reader.ReadLine() is { } line)
            {
                take(line);
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // The worker is gone, which whoever waits for it finds out.
        }
    }
}
