using System.Diagnostics;

namespace FlowShop.Experiments;

/// <summary>Notices when this process stood still, as after Ctrl+Z or a scheduler's suspension. Thread-safe.</summary>
/// <remarks>
/// A thread looks at the time several times a second, and a long gap between two looks is a pause. What suspends this
/// process suspends its workers too.
/// </remarks>
internal sealed class PauseDetector : IDisposable
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.6);

    private readonly Lock _lock = new();
    private volatile bool _isDisposed;
    private long _lastCheck = Stopwatch.GetTimestamp();
    private int _pauses;

    public PauseDetector() => new Thread(CheckUntilDisposed) { IsBackground = true }.Start();

    /// <summary>
    /// Looks at the time, and returns the number of pauses so far, including one that has just ended.
    /// </summary>
    public int CountPauses()
    {
        lock (_lock)
        {
            if (Stopwatch.GetElapsedTime(_lastCheck) > ShortestPause)
            {
                _pauses++;
            }

            _lastCheck = Stopwatch.GetTimestamp();
            return _pauses;
        }
    }

    public void Dispose() => _isDisposed = true;

    private void CheckUntilDisposed()
    {
        while (!_isDisposed)
        {
            CountPauses();
            Thread.Sleep(CheckInterval);
        }
    }
}
