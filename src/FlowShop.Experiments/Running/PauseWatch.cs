using System.Diagnostics;

namespace FlowShop.Experiments;

/// <summary>Notices when this process stood still, as after Ctrl+Z or a scheduler's suspension, which stop its workers too. Thread-safe.</summary>
internal sealed class PauseWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan LeastPause = TimeSpan.FromSeconds(0.6);

    private readonly Lock _lock = new();
    private volatile bool _isDisposed;
    private long _last = Stopwatch.GetTimestamp();
    private int _pauses;

    public PauseWatch() => new Thread(Watch) { IsBackground = true }.Start();

    /// <summary>The pauses so far, including one that has just ended.</summary>
    public int Count()
    {
        lock (_lock)
        {
            _pauses += Stopwatch.GetElapsedTime(_last) > LeastPause ? 1 : 0;
            _last = Stopwatch.GetTimestamp();
            return _pauses;
        }
    }

    public void Dispose() => _isDisposed = true;

    private void Watch()
    {
        for (; !_isDisposed; Thread.Sleep(Interval))
        {
            Count();
        }
    }
}
