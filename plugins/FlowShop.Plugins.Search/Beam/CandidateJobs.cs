namespace FlowShop.Plugins.Search;

/// <summary>The jobs that some node of the beam may place next.</summary>
/// <remarks>
/// Each candidate has a slot, which is its lane in the kernels. The candidates always fill the first slots with no gap,
/// so that no lane is spent on a job that every node has placed.
/// </remarks>
internal sealed class CandidateJobs(FloatShop shop)
{
    private readonly int[] _jobInSlot = new int[shop.JobCount];
    private readonly int[] _slotOfJob = new int[shop.JobCount];
    private readonly ulong[] _set = new ulong[BitSet.WordsFor(shop.JobCount)];

    public int Count { get; private set; }

    /// <summary>The times of the job in each slot.</summary>
    public JobTiles<float> Times { get; } = new(shop.JobCount, shop.MachineCount);

    /// <summary>The job in each slot.</summary>
    public ReadOnlySpan<int> Jobs => _jobInSlot.AsSpan(0, Count);

    public bool Contains(int job) => BitSet.Contains(_set, job);

    public int SlotOf(int job) => _slotOfJob[job];

    public void Clear()
    {
        Count = 0;
        Array.Clear(_set);
    }

    /// <summary>Gives the next slot to a job that is not yet a candidate.</summary>
    public void Add(int job)
    {
        PutInSlot(job, Count);
        Count++;
        BitSet.Toggle(_set, job);
    }

    /// <summary>Removes every candidate that is not in a set of jobs.</summary>
    public void KeepOnly(ReadOnlySpan<ulong> jobs)
    {
        for (var word = 0; word < _set.Length; word++)
        {
            for (var leaving = _set[word] & ~jobs[word]; leaving != 0; leaving = BitSet.WithoutLowest(leaving))
            {
                // The last candidate moves into the slot that comes free.
                var freeSlot = _slotOfJob[BitSet.Lowest(word, leaving)];
                Count--;
                PutInSlot(_jobInSlot[Count], freeSlot);
            }

            _set[word] &= jobs[word];
        }
    }

    private void PutInSlot(int job, int slot)
    {
        _jobInSlot[slot] = job;
        _slotOfJob[job] = slot;
        Times.Set(slot, shop.TimesOf(job));
    }
}
