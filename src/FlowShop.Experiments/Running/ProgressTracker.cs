using System.Diagnostics;

namespace FlowShop.Experiments;

/// <summary>Counts the runs that have ended, and reports the progress after each. Thread-safe.</summary>
/// <param name="totalRuns">The number of runs to do.</param>
/// <param name="totalEffort">The sum of their <see cref="RunBudget.EffortFor"/>.</param>
/// <param name="progress">Who is told, if anyone.</param>
internal sealed class ProgressTracker(int totalRuns, double totalEffort, IProgress<ComparisonProgress>? progress)
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _stopwatch = Stopwatch.StartNew();
    private int _runsDone;
    private int _runsFailed;
    private double _effortDone;
    private double _effortLeft = totalEffort;

    /// <summary>Counts runs that turn out to be stored. They say nothing of the pace.</summary>
    public void AddStored(int count, double effortOfEach)
    {
        lock (_lock)
        {
            _runsDone += count;
            _effortLeft -= count * effortOfEach;
        }
    }

    public void Add(RunRecord run, double effort)
    {
        lock (_lock)
        {
            _runsDone++;
            _effortDone += effort;
            _effortLeft -= effort;
            if (run.HasFailed)
            {
                _runsFailed++;
            }

            progress?.Report(new ComparisonProgress(_runsDone, totalRuns, _runsFailed, TimeLeft()));
        }
    }

    private TimeSpan TimeLeft()
    {
        if (_runsDone == totalRuns)
        {
            return TimeSpan.Zero;
        }

        var seconds = _stopwatch.Elapsed.TotalSeconds * _effortLeft / _effortDone;
        return TimeSpan.FromSeconds(Math.Clamp(seconds, 0, DurationEstimator.MostSeconds));
    }
}
