namespace FlowShop.Moves;

/// <summary>The order that a heuristic works on: some or all of a shop's jobs, with fast ways to move them.</summary>
/// <remarks>
/// <para>
/// Its costs are those of the <see cref="Evaluator"/>, under every rule and objective. It picks the fastest way to work
/// them out by itself. Jobs and positions count from 0. A move that makes no sense, such as inserting a job twice,
/// throws an <see cref="ArgumentException"/> and changes nothing.
/// </para>
/// <para>
/// The first move of each kind builds the tables for it, and after that nothing is allocated. An order that only holds
/// a copy builds none. Not thread-safe: give each thread orders of its own.
/// </para>
/// </remarks>
/// <example>
/// One step of iterated greedy:
/// <code>
/// trial.CopyFrom(current);
/// trial.RemoveAt(random.Next(trial.Count));
/// trial.InsertMissing();
/// trial.Descend(random);
/// if (trial.Cost &lt;= current.Cost)
/// {
///     current.CopyFrom(trial);
/// }
/// </code>
/// </example>
public sealed partial class WorkingOrder
{
    private readonly KernelChoice _choice;
    private readonly JobSequence _sequence;
    private readonly Func<bool> _isTimeUp;
    private readonly CancellationToken _cancellation;

    // Working room for Reset: whether each job is in the new order, and all the jobs with that order first.
    private bool[]? _isListed;
    private int[]? _listedFirst;

    /// <summary>Whether a descent has left the jobs as they are, here or in the order that this one copied.</summary>
    private bool _isLocalOptimum;

    /// <summary>An empty order for a solver's shop and objective.</summary>
    /// <remarks>
    /// It keeps to the solver's time: a descent ends when that is up. It also heeds <see cref="SearchOptions"/>, if the
    /// solver shares them.
    /// </remarks>
    public WorkingOrder(SolverContext context)
        : this(KernelChoice.For(context), () => context.Budget.IsTimeUp, context.CancellationToken) { }

    /// <summary>An empty order for any shop, with no limit on time. It needs no host.</summary>
    /// <param name="instance">The shop.</param>
    /// <param name="objective">What the costs measure.</param>
    /// <param name="mostVectorBits">A limit on <see cref="VectorBits"/>. It changes only the speed.</param>
    /// <exception cref="InputException">The shop does not suit the objective; see <see cref="Evaluator"/>.</exception>
    public WorkingOrder(Instance instance, Objective objective, int mostVectorBits = 512)
        : this(KernelChoice.Fastest(instance, objective, WidestVectorWithin(mostVectorBits))) { }

    internal WorkingOrder(KernelChoice choice)
        : this(choice, NeverStop, CancellationToken.None) { }

    internal WorkingOrder(KernelChoice choice, Func<bool> isTimeUp, CancellationToken cancellation)
    {
        _choice = choice;
        _sequence = new JobSequence(choice.Instance.JobCount);
        _isTimeUp = isTimeUp;
        _cancellation = cancellation;
    }

    /// <summary>The shop.</summary>
    public Instance Instance => _choice.Instance;

    /// <summary>What the costs measure.</summary>
    public Objective Objective => _choice.Objective;

    /// <summary>How many jobs are in the order.</summary>
    public int Count => _sequence.Count;

    /// <summary>The jobs, first to last. The span follows later moves, so copy it to keep it.</summary>
    public ReadOnlySpan<int> Jobs => _sequence.Jobs;

    /// <summary>The shop's jobs that are not in the order. The one that was taken out last comes last.</summary>
    public ReadOnlySpan<int> Missing => _sequence.Missing;

    /// <summary>Replaces the order with some or all of the shop's jobs.</summary>
    public void Reset(ReadOnlySpan<int> jobs)
    {
        if (jobs.Length == Instance.JobCount && jobs.SequenceEqual(Jobs))
        {
            return;
        }

        _sequence.Replace(WithOtherJobsBehind(jobs), jobs.Length);
        NoteChange(newCost: null);
    }

    /// <summary>Takes over the jobs and the cost of another order of the same shop. It only copies the jobs.</summary>
    public void CopyFrom(WorkingOrder other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (other.Instance != Instance || other.Objective != Objective)
        {
            throw new ArgumentException("The two orders differ in their shop or their objective.", nameof(other));
        }

        _sequence.Replace(other._sequence.AllJobs, other.Count);
        _cost = other._cost;
        _isLocalOptimum = other._isLocalOptimum;
        if (_isLocalOptimum)
        {
            _kernel?.NoteLocalOptimum();
        }
    }

    /// <summary>
    /// A new order with the same jobs. In a loop, use <see cref="CopyFrom"/>, which allocates nothing.
    /// </summary>
    public WorkingOrder Clone()
    {
        var clone = new WorkingOrder(_choice, _isTimeUp, _cancellation);
        clone.CopyFrom(this);
        return clone;
    }

    /// <summary>Takes out the job at a position, and returns it.</summary>
    public int RemoveAt(int position)
    {
        RequirePosition(position, last: Count - 1);
        NoteChange(newCost: null);
        return _sequence.RemoveAt(position);
    }

    /// <summary>Puts a missing job at a position, from 0 to <see cref="Count"/>.</summary>
    public void Insert(int position, int job)
    {
        RequirePosition(position, last: Count);
        RequireMissing(job);
        _sequence.Insert(position, job);
        NoteChange(newCost: null);
    }

    /// <summary>Exchanges the jobs at two positions.</summary>
    public void Swap(int first, int second)
    {
        RequirePosition(first, last: Count - 1);
        RequirePosition(second, last: Count - 1);
        _sequence.Swap(first, second);
        NoteChange(newCost: null);
    }

    /// <summary>Moves a block, which is some neighbouring jobs, so that it starts at another position.</summary>
    /// <remarks>In A B C D E, moving the block of 2 from position 1 to position 3 gives A D E B C.</remarks>
    public void MoveBlock(int start, int length, int newStart)
    {
        RequireBlock(start, length);
        RequirePosition(newStart, last: Count - length);
        _sequence.MoveBlock(start, length, newStart);
        NoteChange(newCost: null);
    }

    private static int WidestVectorWithin(int mostVectorBits)
    {
        if (mostVectorBits is not (0 or 128 or 256 or 512))
        {
            throw new ArgumentOutOfRangeException(nameof(mostVectorBits), "Give 512, 256, 128, or 0 for no vectors.");
        }

        return Math.Min(mostVectorBits, LaneChoice.WidestVector);
    }

    /// <param name="newCost">The cost after the change; null if it is not known yet.</param>
    private void NoteChange(long? newCost)
    {
        _cost = newCost;
        _isLocalOptimum = false;
    }

    /// <summary>Checks some jobs, and returns them with the shop's other jobs behind.</summary>
    private int[] WithOtherJobsBehind(ReadOnlySpan<int> jobs)
    {
        var isListed = _isListed ??= new bool[Instance.JobCount];
        Array.Clear(isListed);
        foreach (var job in jobs)
        {
            RequireJobOfShop(job);
            if (isListed[job])
            {
                throw new ArgumentException($"Job {job} is listed twice.", nameof(jobs));
            }

            isListed[job] = true;
        }

        var allJobs = _listedFirst ??= new int[Instance.JobCount];
        jobs.CopyTo(allJobs);
        var nextSlot = jobs.Length;
        for (var job = 0; nextSlot < allJobs.Length; job++)
        {
            if (!isListed[job])
            {
                allJobs[nextSlot] = job;
                nextSlot++;
            }
        }

        return allJobs;
    }
}
