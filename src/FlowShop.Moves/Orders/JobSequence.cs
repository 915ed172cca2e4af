using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>The jobs of a <see cref="WorkingOrder"/>, and the edits to them. It knows no times and no costs.</summary>
/// <remarks>
/// Every job of the shop has one slot. The order comes first, and the missing jobs follow. So no edit can lose a job or
/// repeat one. Positions are checked by the caller.
/// </remarks>
internal sealed class JobSequence(int jobCount)
{
    private readonly int[] _slots = [.. Enumerable.Range(0, jobCount)];
    private readonly int[] _spareRoom = new int[jobCount / 2];

    /// <summary>One for each kernel that keeps tables about this order.</summary>
    private UnchangedEnds[] _trackers = [];

    public int Count { get; private set; }

    /// <summary>The order, first job to last.</summary>
    public ReadOnlySpan<int> Jobs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _slots.AsSpan(0, Count);
    }

    /// <summary>The jobs that are not in the order. The one that was taken out last comes last.</summary>
    public ReadOnlySpan<int> Missing => _slots.AsSpan(Count);

    /// <summary>The order, and then the missing jobs.</summary>
    public ReadOnlySpan<int> AllJobs => _slots;

    /// <summary>How many jobs two orders share at their ends.</summary>
    public static int CommonSuffixLength(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        // Whole chunks are compared first, which the runtime does with vectors.
        const int Chunk = 32;
        var most = Math.Min(first.Length, second.Length);
        var length = 0;
        while (
            length + Chunk <= most
            && first[^(length + Chunk)..^length].SequenceEqual(second[^(length + Chunk)..^length])
        )
        {
            length += Chunk;
        }

        while (length < most && first[^(length + 1)] == second[^(length + 1)])
        {
            length++;
        }

        return length;
    }

    /// <summary>Starts to track the changes for a kernel. At first all of the order counts as changed.</summary>
    public UnchangedEnds Track()
    {
        var tracker = new UnchangedEnds();
        _trackers = [.. _trackers, tracker];
        return tracker;
    }

    /// <summary>Takes over an order. What the two orders share at either end still counts as unchanged.</summary>
    /// <param name="allJobs">Every job once: the order, and then the missing jobs.</param>
    /// <param name="count">The length of the order.</param>
    public void Replace(ReadOnlySpan<int> allJobs, int count)
    {
        if (_trackers.Length > 0)
        {
            var jobs = allJobs[..count];
            NoteChange(jobsBefore: jobs.CommonPrefixLength(Jobs), jobsAfter: CommonSuffixLength(jobs, Jobs));
        }

        allJobs.CopyTo(_slots);
        Count = count;
    }

    /// <summary>Takes out the job at a position, and returns it.</summary>
    public int RemoveAt(int position)
    {
        var job = _slots[position];
        _slots.AsSpan(position + 1).CopyTo(_slots.AsSpan(position));
        _slots[^1] = job;
        Count--;
        NoteChange(jobsBefore: position, jobsAfter: Count - position);
        return job;
    }

    /// <summary>Puts a missing job at a position.</summary>
    public void Insert(int position, int job)
    {
        var oldSlot = Count + Missing.IndexOf(job);
        _slots.AsSpan(position..oldSlot).CopyTo(_slots.AsSpan(position + 1));
        _slots[position] = job;
        NoteChange(jobsBefore: position, jobsAfter: Count - position);
        Count++;
    }

    public void Swap(int first, int second)
    {
        (_slots[first], _slots[second]) = (_slots[second], _slots[first]);
        NoteChange(jobsBefore: Math.Min(first, second), jobsAfter: Count - 1 - Math.Max(first, second));
    }

    /// <summary>Moves a block so that it starts at another position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveBlock(int start, int length, int newStart)
    {
        if (newStart > start)
        {
            SwapBlocks(start, start + length, newStart + length);
        }
        else
        {
            SwapBlocks(newStart, start, start + length);
        }
    }

    /// <summary>Swaps two neighbouring blocks, <c>start..middle</c> and <c>middle..end</c>.</summary>
    public void SwapBlocks(int start, int middle, int end)
    {
        NoteChange(jobsBefore: start, jobsAfter: Count - end);

        // The shorter block waits in the spare room while the longer one shifts.
        var left = _slots.AsSpan(start..middle);
        var right = _slots.AsSpan(middle..end);
        if (left.Length <= right.Length)
        {
            left.CopyTo(_spareRoom);
            right.CopyTo(_slots.AsSpan(start));
            _spareRoom.AsSpan(0, left.Length).CopyTo(_slots.AsSpan(start + right.Length));
        }
        else
        {
            right.CopyTo(_spareRoom);
            left.CopyTo(_slots.AsSpan(start + right.Length));
            _spareRoom.AsSpan(0, right.Length).CopyTo(_slots.AsSpan(start));
        }
    }

    /// <summary>Notes a change that leaves this many jobs before it, and this many after it, as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteChange(int jobsBefore, int jobsAfter)
    {
        foreach (var unchanged in _trackers)
        {
            unchanged.AtStart = Math.Min(unchanged.AtStart, jobsBefore);
            unchanged.AtEnd = Math.Min(unchanged.AtEnd, jobsAfter);
        }
    }
}
