using System.Runtime.ExceptionServices;

namespace FlowShop.Plugins.Search;

/// <summary>Runs one piece of work on several threads of its own, the caller's among them.</summary>
internal static class WorkerThreads
{
    /// <summary>Against the clock, more threads than cores only get in each other's way. Under iterations the result must not depend on the cores.</summary>
    public static int MostFor(Budget budget) =>
        budget.Iterations is null ? Math.Min(budget.Threads, Environment.ProcessorCount) : budget.Threads;

    /// <summary>Returns each member's result when all have ended, or throws what the first of them threw.</summary>
    public static T[] Run<T>(int members, Func<int, T> work)
    {
        var (results, errors) = (new T[members], new Exception?[members]);
        var threads = Enumerable
            .Range(1, members - 1)
            .Select(member => new Thread(() => Work(member)) { IsBackground = true })
            .ToList();
        threads.ForEach(thread => thread.Start());
        Work(0);
        threads.ForEach(thread => thread.Join());
        if (Array.Find(errors, error => error is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        return results;

        void Work(int member)
        {
            try
            {
                results[member] = work(member);
            }
            catch (Exception error)
            {
                errors[member] = error;
            }
        }
    }
}
