namespace FlowShop.Moves;

/// <summary>A few trial orders that are scheduled side by side, one job at a time. They count from 0.</summary>
internal interface ITrials
{
    /// <summary>Stands for the job before the first.</summary>
    const int NoJob = -1;

    int Count { get; }

    /// <summary>Starts every trial with the same jobs, which an evaluator has placed.</summary>
    void Start(Evaluator prefix);

    /// <summary>Places a job next in one trial, whose last job is the one given.</summary>
    void AppendTo(int trial, int job, int jobBefore);

    /// <summary>Places a job next in all trials but those from first up to end. The range may be empty.</summary>
    void AppendToAllBut(int first, int end, int job, int jobBefore);

    /// <summary>Writes the costs of the first trials, as many as there is room for.</summary>
    void CopyCostsTo(Span<long> costs);
}
