using System.Runtime.CompilerServices;

namespace FlowShop.Moves;

/// <summary>Leads a descent through an order, one batch of neighbouring positions at a time.</summary>
/// <remarks>
/// The batches are spread evenly over the order, and overlap if they do not fit it exactly. For example, batches of 32
/// in an order of 80 jobs start at 0, 24 and 48. The descent starts at a random batch and goes round and round. It is
/// done once every batch in turn has brought no gain.
/// </remarks>
internal struct Batches
{
    /// <summary>
    /// The positions in a batch. It is the same at every vector width, so that the width does not change the result.
    /// </summary>
    public const int Size = LaneChoice.MostLanes;

    private readonly int _jobCount;
    private readonly int _batchCount;
    private int _current;
    private int _batchesWithoutGain;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Batches(int jobCount, Random random)
    {
        _jobCount = jobCount;
        _batchCount = (jobCount + Size - 1) / Size;
        _current = random.Next(_batchCount);
    }

    public readonly bool AreDone => _batchesWithoutGain >= _batchCount;

    /// <summary>The first position of the current batch.</summary>
    public readonly int FirstPosition
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _batchCount == 1 ? 0 : _current * (_jobCount - Size) / (_batchCount - 1);
    }

    /// <summary>Goes on to the next batch.</summary>
    /// <param name="hasGained">Whether the current batch lowered the cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(bool hasGained)
    {
        _batchesWithoutGain = hasGained ? 0 : _batchesWithoutGain + 1;
        _current = (_current + 1) % _batchCount;
    }
}
