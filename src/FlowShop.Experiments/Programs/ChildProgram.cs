using System.ComponentModel;
using System.Diagnostics;

namespace FlowShop.Experiments;

/// <summary>Runs another program to its end, and leaves none of its processes behind.</summary>
internal sealed class ChildProgram
{
    /// <summary>
    /// Every process of a run inherits this variable, with a value of the run's own. It gives away one whose parent has
    /// ended, and which so is no longer in the program's tree.
    /// </summary>
    private const string RunVariable = "RUN_OF_FLOWSHOP";

    private const int MostCharactersOfError = 300;

    /// <summary>The statuses after SIGHUP, SIGINT and SIGTERM, which are 128 plus the signal's number.</summary>
    private static readonly int[] SignalStatuses = [128 + 1, 128 + 2, 128 + 15];

    /// <summary>A worker runs one program at a time.</summary>
    private static volatile ChildProgram? s_running;

    private readonly Process _process;
    private readonly DirectoryInfo _scratch;

    private ChildProgram(Process process, DirectoryInfo scratch)
    {
        _process = process;
        _scratch = scratch;
    }

    /// <param name="call">What to start.</param>
    /// <param name="scratch">The run's own folder. Its name marks the run's processes.</param>
    /// <exception cref="Win32Exception">The program cannot be started.</exception>
    public static ProgramEnding Run(ProgramCall call, DirectoryInfo scratch)
    {
        var startInfo = new ProcessStartInfo(call.Executable, call.Arguments)
        {
            WorkingDirectory = call.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [RunVariable] = scratch.Name },
        };
        startInfo.Environment.Remove(ExperimentWorker.EnvironmentVariable);

        var cpuTimeBefore = LinuxProcesses.CpuTimeOfChildren();
        var stopwatch = Stopwatch.StartNew();
        using var process = Process.Start(startInfo)!;
        var child = new ChildProgram(process, scratch);
        s_running = child;
        try
        {
            var ending = child.WaitForEnd(call.Timeout, stopwatch);
            var cpuTime = OperatingSystem.IsWindows()
                ? process.TotalProcessorTime
                : LinuxProcesses.CpuTimeOfChildren() - cpuTimeBefore;
            return ending with { CpuTime = cpuTime };
        }
        finally
        {
            s_running = null;
        }
    }

    /// <summary>For a worker that is about to die in the middle of a run.</summary>
    public static void EndRunning()
    {
        if (s_running is { } child)
        {
            child.EndAll();
            Remove(child._scratch);
        }
    }

    public static void Remove(DirectoryInfo scratch)
    {
        try
        {
            scratch.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The program may have removed or locked it. A temporary folder is not worth the run.
        }
    }

    private static void Kill(Func<Process> find)
    {
        try
        {
            find().Kill(entireProcessTree: true);
        }
        catch (Exception error)
            when (error is Win32Exception or AggregateException or InvalidOperationException or ArgumentException)
        {
            // It ended by itself meanwhile.
        }
    }

    private ProgramEnding WaitForEnd(TimeSpan timeout, Stopwatch stopwatch)
    {
        _process.StandardInput.Close();
        var output = new LastLineReader(_process.StandardOutput, EndAll);
        var errors = new LastLineReader(_process.StandardError, EndAll);

        var hasTimedOut = !_process.WaitForExit(timeout);
        var elapsed = stopwatch.Elapsed;
        EndAll();
        _process.WaitForExit();

        var ending = new ProgramEnding(output.WaitForLastLine(), elapsed, CpuTime: null);
        var lastError = errors.WaitForLastLine();
        if (output.IsEndless || errors.IsEndless)
        {
            return ending with { Failure = $"It printed over {LastLineReader.MostMegabytes} MB, and was ended." };
        }

        if (hasTimedOut)
        {
            var failure = FormattableString.Invariant($"It hung: it did not end within {timeout.TotalSeconds} s.");
            return ending with { Failure = failure, HasTimedOut = true };
        }

        return _process.ExitCode == 0 ? ending : WithExitStatus(ending, lastError);
    }

    private ProgramEnding WithExitStatus(ProgramEnding ending, string lastError)
    {
        var printed = lastError[..Math.Min(lastError.Length, MostCharactersOfError)];
        var cause = printed.Length > 0 ? $", after printing: {printed}" : ".";
        return ending with
        {
            Failure = $"It ended with exit status {_process.ExitCode}{cause}",
            MayHaveBeenSignalled = SignalStatuses.Contains(_process.ExitCode),
        };
    }

    private void EndAll()
    {
        Kill(() => _process);
        foreach (var id in LinuxProcesses.WithVariable(RunVariable, _scratch.Name))
        {
            Kill(() => Process.GetProcessById(id));
        }
    }
}
