using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>A running worker, as the comparison sees it. Disposing ends it.</summary>
/// <remarks>
/// The comparison writes a <see cref="RunMessage"/> to the worker's standard input, and waits for a
/// <see cref="WorkerReply"/> on its standard output. A worker that gives no reply is dead from then on.
/// </remarks>
internal sealed class WorkerProcess : IDisposable
{
    // A process that a signal ended has the exit status 128 plus the signal's number.
    private const int HangUpStatus = 128 + 1;
    private const int KillStatus = 128 + 9;
    private const int TerminateStatus = 128 + 15;

    /// <summary>A cluster's shared file system can make a start very slow.</summary>
    private static readonly TimeSpan StartTimeout = TimeSpan.FromMinutes(2);

    /// <summary>How often the wait for a reply looks whether the worker is still alive.</summary>
    private static readonly TimeSpan ExitCheckInterval = TimeSpan.FromSeconds(0.2);

    /// <summary>
    /// How long a worker that gave no reply may take to exit before it is killed. If it exits by itself, it keeps its
    /// own exit status.
    /// </summary>
    private static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(2);

    /// <summary>How long the last of a dead worker's error output may take to arrive.</summary>
    private static readonly TimeSpan ErrorOutputTimeout = TimeSpan.FromSeconds(0.5);

    private readonly Process _process;
    private readonly BlockingCollection<string> _replies = [];
    private readonly ErrorOutputSummary _errorOutput = new();
    private readonly Thread _errorReader;
    private Instance? _lastShopSent;

    private WorkerProcess(Process process)
    {
        _process = process;

        var replyReader = new Thread(ReadReplies) { IsBackground = true };
        replyReader.Start();

        _errorReader = new Thread(ReadErrorOutput) { IsBackground = true };
        _errorReader.Start();
    }

    /// <summary>Whether the worker was ended because a reply took too long.</summary>
    public bool HasTimedOut { get; private set; }

    /// <summary>For a worker that gave no reply: whether a signal from outside may have ended it.</summary>
    public bool MayHaveBeenSignalled =>
        !HasTimedOut && _process.ExitCode is HangUpStatus or KillStatus or TerminateStatus;

    /// <summary>Starts a worker, and waits until it is ready.</summary>
    /// <exception cref="InputException">The command does not give a worker.</exception>
    public static WorkerProcess Start(WorkerCommand command, CancellationToken cancellation)
    {
        var worker = new WorkerProcess(Launch(command));
        try
        {
            worker.WaitUntilReady(command.Program, cancellation);
            return worker;
        }
        catch
        {
            worker.Dispose();
            throw;
        }
    }

    /// <returns>Null if the worker died, or was ended because it took too long.</returns>
    public WorkerReply? Run(RunMessage message, Instance shop, TimeSpan timeout, CancellationToken cancellation)
    {
        var newShop = shop == _lastShopSent ? null : InstanceMessage.Of(shop);
        _lastShopSent = shop;
        _errorOutput.Clear();
        return Exchange(message with { Shop = newShop }, timeout, cancellation);
    }

    /// <summary>For a worker that gave no reply: how it ended, as the end of a sentence.</summary>
    public string DescribeExit()
    {
        var status = _process.ExitCode;
        var hint = status == KillStatus ? " (killed, perhaps for lack of memory)" : "";
        var printed = _errorOutput.Text;
        var ending = printed.Length > 0 ? $", after printing: {printed}" : ".";
        return $"exit status {status}{hint}{ending}";
    }

    public void Dispose()
    {
        Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static Process Launch(WorkerCommand command)
    {
        if (Environment.GetEnvironmentVariable(ExperimentWorker.EnvironmentVariable) is not null)
        {
            throw ExperimentErrors.WorkerUnusable(
                "This process was started as a worker, and ran a comparison instead. Have it call ExperimentWorker.Run."
            );
        }

        var startInfo = new ProcessStartInfo(command.Program, command.Arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { [ExperimentWorker.EnvironmentVariable] = "1" },
        };
        try
        {
            return Process.Start(startInfo)!;
        }
        catch (Win32Exception error)
        {
            throw ExperimentErrors.WorkerUnusable(
                $"The worker cannot be started: {error.Message.TrimEnd('.')}. Check its command."
            );
        }
    }

    /// <param name="open">Gets the stream, which throws if the process has been disposed meanwhile.</param>
    /// <param name="handleLine">Called for each line until the stream ends.</param>
    private static void ReadLines(Func<StreamReader> open, Action<string> handleLine)
    {
        try
        {
            using var reader = open();
            while (reader.ReadLine() is { } line)
            {
                handleLine(line);
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // The worker is gone. The thread that waits for its reply finds that out by itself.
        }
    }

    private void WaitUntilReady(string program, CancellationToken cancellation)
    {
        if (Exchange(message: null, StartTimeout, cancellation) is not null)
        {
            return;
        }

        var problem = HasTimedOut ? "did not answer." : $"ended before it was ready, with {DescribeExit()}";
        throw ExperimentErrors.WorkerUnusable(
            $"The worker '{program}' {problem} Check that its command reaches ExperimentWorker.Run."
        );
    }

    /// <summary>Sends a message, if there is one, and waits for a reply.</summary>
    /// <returns>Null if none came in time. The process has then exited.</returns>
    private WorkerReply? Exchange(RunMessage? message, TimeSpan timeout, CancellationToken cancellation)
    {
        // Killing the worker ends both a write that blocks and the wait for a reply.
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        watchdog.CancelAfter(timeout);
        WorkerReply? reply;
        using (watchdog.Token.Register(Kill))
        {
            reply = TrySendAndReceive(message);
        }

        cancellation.ThrowIfCancellationRequested();
        if (reply is not null && !watchdog.IsCancellationRequested)
        {
            return reply;
        }

        HasTimedOut = watchdog.IsCancellationRequested;
        WaitUntilDead();
        return null;
    }

    private WorkerReply? TrySendAndReceive(RunMessage? message)
    {
        try
        {
            if (message is not null)
            {
                Send(message);
            }

            return WaitForReplyLine() is { } json
                ? JsonSerializer.Deserialize<WorkerReply>(json, JsonFormats.Lines)
                : null;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return null;
        }
    }

    private void Send(RunMessage message)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(message, JsonFormats.Lines);
        var input = _process.StandardInput.BaseStream;
        input.Write([.. json, (byte)'\n']);
        input.Flush();
    }

    /// <returns>Null if the worker is gone.</returns>
    private string? WaitForReplyLine()
    {
        while (true)
        {
            if (_replies.TryTake(out var line, ExitCheckInterval))
            {
                return line;
            }

            // Waiting for the stream's end is not enough, since a process that a plugin started may hold it open.
            if (_replies.IsCompleted || _process.HasExited)
            {
                return null;
            }
        }
    }

    private void WaitUntilDead()
    {
        if (!_process.WaitForExit(ExitTimeout))
        {
            Kill();
            _process.WaitForExit();
        }

        _errorReader.Join(ErrorOutputTimeout);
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
        ReadLines(() => _process.StandardOutput, KeepIfReply);
        _replies.CompleteAdding();
    }

    private void KeepIfReply(string line)
    {
        if (line.StartsWith(WorkerReply.LinePrefix, StringComparison.Ordinal))
        {
            _replies.Add(line[WorkerReply.LinePrefix.Length..]);
        }
    }

    private void ReadErrorOutput() => ReadLines(() => _process.StandardError, _errorOutput.Add);
}
