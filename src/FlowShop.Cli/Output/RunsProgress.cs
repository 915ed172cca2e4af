using System.Diagnostics;
using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>Shows the runs done and the time left: on a terminal as one line that is redrawn, and in a log as a line now and then.</summary>
internal sealed class RunsProgress : IProgress<ComparisonProgress>, IDisposable
{
    private readonly TimeSpan _interval = TimeSpan.FromSeconds(Terminal.IsLive ? 0.2 : 10);
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private readonly Terminal _terminal;
    private int _shown;

    public RunsProgress(Terminal terminal, Comparison comparison)
    {
        _terminal = terminal;
        if (comparison.MissingRuns is > 0 and var missing)
        {
            Write(
                $"{missing} of {comparison.Runs} runs to do{(comparison.Estimate is { } time ? $", in about {ComparisonText.Duration(time)} at most" : "")}. Ctrl+C keeps those that are done.\n"
            );
        }
    }

    public void Report(ComparisonProgress value)
    {
        if (_sinceShown.Elapsed < _interval)
        {
            return;
        }

        _sinceShown.Restart();
        var line =
            $"{value.Done} of {value.Total} runs{(value.Failed > 0 ? $", {value.Failed} failed" : "")}, about {ComparisonText.Duration(value.TimeLeft)} left".PadRight(
                _shown
            );
        _shown = Terminal.IsLive ? Math.Min(line.Length, Terminal.Width) : 0;
        Write(Terminal.IsLive ? $"\r{line[.._shown]}" : $"{line}\n");
    }

    // Two more, for the ^C that the terminal echoes.
    public void Dispose() => Write(_shown == 0 ? "" : $"\r{new string(' ', Math.Min(_shown + 2, Terminal.Width))}\r");

    private void Write(string text)
    {
        try
        {
            _terminal.Error.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A closed terminal is no reason to stop the runs.
        }
    }
}
