namespace FlowShop.Hosting;

/// <summary>Runs work at once on a background thread outside the thread pool.</summary>
/// <remarks>
/// The pool will not do: plugins may block all its threads, and the embedding program needs it. A thread that has done
/// its work waits a moment for more before it ends, since starting one costs more than a small solve.
/// </remarks>
internal static class DedicatedThreads
{
    private static readonly TimeSpan IdleLifetime = TimeSpan.FromSeconds(1);

    /// <summary>This list is its own lock. A worker may take it inside its own lock, but never the reverse.</summary>
    private static readonly List<Worker> IdleWorkers = [];

    public static Task Run(Action work) =>
        Run<object?>(() =>
        {
            work();
            return null;
        });

    /// <summary>Runs the work in the caller's execution context, so that traces and logging scopes follow it.</summary>
    /// <remarks>The task completes on the worker's thread, so waiting for it needs no pool thread either.</remarks>
    public static Task<T> Run<T>(Func<T> work)
    {
        var completion = new TaskCompletionSource<T>();
        var context = ExecutionContext.Capture();
        var worker = TakeIdleWorker() ?? new Worker();
        worker.Give(context is null ? Complete : () => ExecutionContext.Run(context, _ => Complete(), state: null));
        return completion.Task;

        void Complete()
        {
            try
            {
                completion.SetResult(work());
            }
            catch (Exception error)
            {
                completion.TrySetException(error);
            }
        }
    }

    /// <summary>Takes the worker that became idle last, so that any surplus ones stay idle and end.</summary>
    private static Worker? TakeIdleWorker()
    {
        lock (IdleWorkers)
        {
            if (IdleWorkers.Count == 0)
            {
                return null;
            }

            var worker = IdleWorkers[^1];
            IdleWorkers.RemoveAt(IdleWorkers.Count - 1);
            return worker;
        }
    }

    /// <summary>One thread. Only whoever created it, or took it from the idle list, may give it work.</summary>
    private sealed class Worker
    {
        /// <summary>Guards the handing over of work, and is pulsed when there is some.</summary>
        private readonly object _signal = new();
        private volatile Action? _work;

        /// <summary>UnsafeStart keeps the first caller's execution context from staying with the thread.</summary>
        public Worker() => new Thread(WorkUntilIdle) { IsBackground = true, Name = "FlowShop" }.UnsafeStart();

        public void Give(Action work)
        {
            lock (_signal)
            {
                _work = work;
                Monitor.Pulse(_signal);
            }
        }

        private void WorkUntilIdle()
        {
            while (WaitForWork())
            {
                _work!();
                _work = null;
                lock (IdleWorkers)
                {
                    IdleWorkers.Add(this);
                }
            }
        }

        /// <summary>False if no work came in time, and the thread is to end.</summary>
        private bool WaitForWork()
        {
            lock (_signal)
            {
                while (_work is null)
                {
                    var hasTimedOut = !Monitor.Wait(_signal, IdleLifetime);
                    if (hasTimedOut && TryRetire())
                    {
                        return false;
                    }
                }

                return true;
            }
        }

        /// <summary>
        /// Leaves the idle list. False if a caller has taken it from there first, so work is on its way.
        /// </summary>
        private bool TryRetire()
        {
            lock (IdleWorkers)
            {
                return IdleWorkers.Remove(this);
            }
        }
    }
}
