using System.Diagnostics;
using FlowShop.Experiments;

namespace FlowShop.Cli;

/// <summary>Shows how many runs are done, and the time left.</summary>
/// <remarks>On a screen it is one line that is redrawn. In a log it is a new line now and then.</remarks>
internal sealed class ComparisonProgressLine : IProgress<ComparisonProgress>, IDisposable
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly bool _canRedraw = Terminal.CanRedraw;
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private readonly Terminal _terminal;
    private readonly StatusLine _line;

    public ComparisonProgressLine(Terminal terminal)
    {
        _terminal = terminal;
        _line = new StatusLine(Write);
    }

    /// <summary>Says how much there is to do, if anything. This line stays.</summary>
    public void AnnounceRuns(Comparison comparison)
    {
        var missingRuns = comparison.MissingRuns;
        if (missingRuns == 0)
        {
            return;
        }

        var aboutTime = comparison.Estimate is { } time ? $", in about {Phrases.Duration(time)} at most" : "";
        Write($"{missingRuns} of {comparison.Runs} runs to do{aboutTime}. Ctrl+C keeps those that are done.\n");
    }

    public void AnnounceRace(Tuning tuning) =>
        Write(
            $"Racing on {tuning.Instances.Count} instances for at most {tuning.Runs} runs, "
                + $"and then testing on {tuning.TestInstances.Count} others. Ctrl+C keeps the runs that are done.\n"
        );

    public void Report(ComparisonProgress value)
    {
        var interval = _canRedraw ? StatusLine.RedrawInterval : LogInterval;
        if (_sinceShown.Elapsed < interval)
        {
            return;
        }

        _sinceShown.Restart();

        var aboutFailures = value.Failed > 0 ? $", {value.Failed} failed" : "";
        var text = $"{value.Done} of {value.Total} runs{aboutFailures}, about {Phrases.Duration(value.TimeLeft)} left";
        if (_canRedraw)
        {
            _line.Show(text);
        }
        else
        {
            Write($"{text}\n");
        }
    }

    public void Dispose() => _line.Erase();

    private void Write(string text)
    {
        try
        {
            _terminal.Error.Write(text);
        }
        catch (Exception error) when (Terminal.IsStreamFailure(error))
        {
            // A closed terminal is no reason to stop the runs.
        }
    }
}
