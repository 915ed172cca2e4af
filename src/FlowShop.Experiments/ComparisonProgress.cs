namespace FlowShop.Experiments;

/// <summary>How far <see cref="Comparison.RunAsync"/> has come with the runs that were missing.</summary>
public sealed class ComparisonProgress
{
    internal ComparisonProgress(int done, int total, int failed, TimeSpan timeLeft)
    {
        Done = done;
        Total = total;
        Failed = failed;
        TimeLeft = timeLeft;
    }

    /// <summary>The runs that have ended and are stored.</summary>
    public int Done { get; }

    /// <summary>The runs that were missing.</summary>
    public int Total { get; }

    /// <summary>How many of those done failed.</summary>
    public int Failed { get; }

    /// <summary>How long the other runs will take, at the pace so far.</summary>
    public TimeSpan TimeLeft { get; }
}
