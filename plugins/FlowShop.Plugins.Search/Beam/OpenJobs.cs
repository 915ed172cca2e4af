using System.Numerics;

namespace FlowShop.Plugins.Search;

/// <summary>The jobs that some node of the beam has yet to place, packed into the first slots so that no lane is wasted on the others.</summary>
internal sealed class OpenJobs<T>(Instance instance, int lanes, int realLanes)
    where T : unmanaged, INumber<T>
{
    private readonly int[] _jobInSlot = new int[instance.JobCount];
    private readonly int[] _slotOfJob = new int[instance.JobCount];
    private readonly ulong[] _set = new ulong[Bits.WordsFor(instance.JobCount)];

    public int Count { get; private set; }

    public JobBlocks<T> Times { get; } = new(instance.JobCount, instance.MachineCount, lanes);

    /// <summary>The same times, for ranking.</summary>
    public JobBlocks<float> RealTimes { get; } = new(instance.JobCount, instance.MachineCount, realLanes);

    /// <summary>A bit for each job that has a slot.</summary>
    public ReadOnlySpan<ulong> Set => _set;

    public int JobIn(int slot) => _jobInSlot[slot];

    public int SlotOf(int job) => _slotOfJob[job];

    public void OpenAll()
    {
        Count = instance.JobCount;
        for (var job = 0; job < Count; job++)
        {
            Put(job, job);
            _set[job >> 6] |= 1UL << job;
        }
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
        Times.Set(slot, instance.TimesOf(job));
        RealTimes.Set(slot, instance.TimesOf(job));
    }
}
