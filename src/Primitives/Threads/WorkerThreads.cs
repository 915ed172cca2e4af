using System.Runtime.ExceptionServices;

namespace FlowShop.Primitives;

/// <summary>Runs a function on several threads at once: the caller's, and new ones for the rest.</summary>
internal static class WorkerThreads
{
    /// <summary>The most threads that a search should start.</summary>
    /// <remarks>
    /// Under a time limit, more threads than cores only slow each other down. Under a limit on iterations the result
    /// depends on the number of threads, so that number must not depend on the computer.
    /// </remarks>
    public static int MostFor(Budget budget) =>
        budget.Iterations is null ? Math.Min(budget.Threads, Environment.ProcessorCount) : budget.Threads;

    /// <inheritdoc cref="Run{T}"/>
    public static void Run(int count, Action<int> work) => Run(count, number =>
        {
            work(number);
            return true;
        });

    /// <summary>
    /// Waits for all threads. If any threw, it throws the exception of the one with the least number.
    /// </summary>
    /// <param name="count">The number of threads.</param>
    /// <param name="work">Gets a thread's number. The caller's thread is number 0.</param>
    /// <returns>Each thread's result.</returns>
    public static T[] Run<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        var errors = new Exception?[count];
        var otherThreads = Enumerable.Range(1, count - 1).Select(CreateThread).ToList();

        foreach (var thread in otherThreads)
        {
            thread.Start();
        }

        WorkAndRecord(number: 0);
        foreach (var thread in otherThreads)
        {
            thread.Join();
        }

        if (Array.Find(errors, error => error is not null) is { } firstError)
        {
            ExceptionDispatchInfo.Throw(firstError);
        }

        return results;

        Thread CreateThread(int number) => new(() => WorkAndRecord(number)) { IsBackground = true };

        void WorkAndRecord(int number)
        {
            try
            {
                results[number] = work(number);
            }
            catch (Exception error)
            {
                errors[number] = error;
            }
        }
    }
}
