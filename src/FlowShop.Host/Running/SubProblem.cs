namespace FlowShop.Hosting;

/// <summary>The shop and the start order of one solver's call on another.</summary>
/// <remarks>
/// If the caller names only some jobs, the other solver gets a shop of those alone, numbered from 0. With the jobs
/// [7, 2, 5], its job 0 is the caller's job 7.
/// </remarks>
internal sealed class SubProblem
{
    /// <summary>The caller's number of each job; null if the numbers are the same.</summary>
    private readonly int[]? _jobs;

    /// <exception cref="ArgumentException">The jobs or the start order are wrong.</exception>
    public SubProblem(SubSolve request, Instance callersShop)
    {
        var wholeShop = request.Instance ?? callersShop;
        _jobs = request.Jobs?.ToArray();
        Shop = _jobs is null ? wholeShop : wholeShop.Subset(_jobs);
        if (request.StartFrom is null)
        {
            return;
        }

        Start = InOwnNumbers(request.StartFrom);
        if (Schedule.FindFault(Shop, Start) is { } fault)
        {
            throw new ArgumentException(
                $"The order to start from {fault}. Quotes mark a job's name, not its number.",
                nameof(request)
            );
        }
    }

    /// <summary>The shop that the other solver gets.</summary>
    public Instance Shop { get; }

    /// <summary>The order of <see cref="Shop"/> that it starts from; null if the caller gave none.</summary>
    public int[]? Start { get; }

    public ReadOnlySpan<int> InCallersNumbers(Schedule answer) =>
        _jobs is null ? answer.Sequence.AsSpan() : answer.Sequence.Select(job => _jobs[job]).ToArray();

    private int[] InOwnNumbers(IReadOnlyList<int> order)
    {
        if (_jobs is null)
        {
            return [.. order];
        }

        var ownNumbers = _jobs.Index().ToDictionary(job => job.Item, job => job.Index);
        return [.. order.Select(OwnNumberOf)];

        int OwnNumberOf(int job) =>
            ownNumbers.TryGetValue(job, out var number)
                ? number
                : throw new ArgumentException(
                    $"The order to start from holds the number {job}, which is not among the jobs."
                );
    }
}
