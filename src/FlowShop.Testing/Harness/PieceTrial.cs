using FlowShop.Moves;

namespace FlowShop.Testing;

/// <summary>A search of one thread, in which a fixture calls a piece again and again.</summary>
internal sealed class PieceTrial
{
    private HashCode _answers;

    private PieceTrial(SolverContext context, SearchThread thread)
    {
        Thread = thread;
        Order = new WorkingOrder(context);
        Order.Reset(thread.Best.Jobs);
    }

    public SearchThread Thread { get; }

    /// <summary>It starts as the listed order.</summary>
    public WorkingOrder Order { get; }

    /// <summary>The number of the present round, from 0.</summary>
    public long Round { get; private set; }

    /// <summary>Does a round for each iteration of the budget, and returns a hash of all that was recorded.</summary>
    /// <remarks>It goes on even if the order is optimal, since most of the awkward shops have no other.</remarks>
    public static string Run(SolverContext context, Action<PieceTrial> round)
    {
        var answers = 0;
        SearchThread.RunAll(context, mostThreads: 1, thread =>
        {
            var trial = new PieceTrial(context, thread);
            while (context.Budget.TrySpend())
            {
                // This moves the progress that the piece sees.
                thread.TrySpend();
                round(trial);
                trial.Round++;
            }

            answers = trial._answers.ToHashCode();
        });
        return $"{answers}";
    }

    public void Record(bool answer) => _answers.Add(answer);

    /// <summary>Records the order, and also the missing jobs in their order.</summary>
    public void RecordOrder()
    {
        foreach (var job in (int[])[.. Order.Jobs, -1, .. Order.Missing])
        {
            _answers.Add(job);
        }
    }
}
