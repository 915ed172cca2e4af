namespace FlowShop.Plugins.Search;

/// <summary>The jobs that some node of the beam may place next, packed into the first slots so that no lane is wasted on the others.</summary>
internal sealed class OpenJobs(RealShop shop)
{
    private readonly int[] _jobInSlot = new int[shop.Jobs];
    private readonly int[] _slotOfJob = new int[shop.Jobs];
    private readonly ulong[] _set = new ulong[Bits.WordsFor(shop.Jobs)];

    public int Count { get; private set; }

    public JobBlocks<float> Times { get; } = new(shop.Jobs, shop.Machines);

    /// <summary>A bit for each job that has a slot.</summary>
    public ReadOnlySpan<ulong> Set => _set;

    /// <summary>The job in each slot.</summary>
    public ReadOnlySpan<int> Jobs => _jobInSlot.AsSpan(0, Count);

    public int SlotOf(int job) => _slotOfJob[job];

    public void Clear()
    {
        Count = 0;
        Array.Clear(_set);
    }

    public void Add(int job)
    {
        Put(job, Count++);
        Bits.Flip(_set, job);
    }

    /// <summary>Drops every job outside the set, and fills its slot with the last one.</summary>
    public void Keep(ReadOnlySpan<ulong> stillOpen)
    {
        for (var word = 0; word < _set.Length; word++)
        {
            for (var closed = _set[word] & ~stillOpen[word]; closed != 0; closed &= closed - 1)
            {
                Put(_jobInSlot[--Count], _slotOfJob[Bits.Lowest(word, closed)]);
            }

            _set[word] &= stillOpen[word];
        }
    }

    private void Put(int job, int slot)
    {
        (_jobInSlot[slot], _slotOfJob[job]) = (job, slot);
        Times.Set(slot, shop.TimesOf(job));
    }
}
