namespace FlowShop.Hosting;

/// <summary>
/// Runs work at once on a background thread outside the thread pool, which plugins may block and the embedding program needs.
/// A thread waits a moment for more work before it ends, since starting one costs more than a small solve.
/// </summary>
internal static class OwnThreads
{
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(1);
    private static readonly List<Worker> Idle = [];

    public static Task Run(Action work) =>
        Run(() =>
        {
            work();
            return work;
        });

    /// <summary>The task completes on that thread, so waiting for it needs no pool thread either.</summary>
    public static Task<T> Run<T>(Func<T> work)
    {
        var (done, context) = (new TaskCompletionSource<T>(), ExecutionContext.Capture());
        Worker? worker = null;
        lock (Idle)
        {
            if (Idle.Count > 0)
            {
                worker = Idle[^1];
                Idle.RemoveAt(Idle.Count - 1);
            }
        }

        (worker ?? new Worker()).Give(
            context is null ? Complete : () => ExecutionContext.Run(context, _ => Complete(), null)
        );
        return done.Task;

        void Complete()
        {
            try
            {
                done.SetResult(work());
            }
            catch (Exception error)
            {
                done.TrySetException(error);
            }
        }
    }

    private sealed class Worker
    {
        private readonly object _signal = new();
        private volatile Action? _work;

        public Worker() => new Thread(Loop) { IsBackground = true, Name = "FlowShop" }.UnsafeStart();

        public void Give(Action work)
        {
            lock (_signal)
            {
                _work = work;
                Monitor.Pulse(_signal);
            }
        }

        private void Loop()
        {
            while (WaitForWork())
            {
                _work!();
                _work = null;
                lock (Idle)
                {
                    Idle.Add(this);
                }
            }
        }

        /// <summary>False if none came, and this worker has left the idle list. If it was taken from there first, work is on its way.</summary>
        private bool WaitForWork()
        {
            lock (_signal)
            {
                while (_work is null)
                {
                    if (!Monitor.Wait(_signal, Linger))
                    {
                        lock (Idle)
                        {
                            if (Idle.Remove(this))
                            {
                                return false;
                            }
                        }
                    }
                }

                return true;
            }
        }
    }
}
