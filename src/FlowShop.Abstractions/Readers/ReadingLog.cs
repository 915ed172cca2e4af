namespace FlowShop;

/// <summary>What the readers of one input have told of their reading. Thread-safe.</summary>
/// <param name="request">What the user said about the input.</param>
internal sealed class ReadingLog(ReadOptions request)
{
    private readonly Lock _lock = new();
    private readonly List<TableReading> _tables = [];
    private ReadOptions _settled = request;

    public IReadOnlyList<TableReading> Tables
    {
        get
        {
            lock (_lock)
            {
                return [.. _tables];
            }
        }
    }

    /// <summary>The request, with all that the readers have chosen.</summary>
    public ReadOptions Settled
    {
        get
        {
            lock (_lock)
            {
                return _settled;
            }
        }
    }

    public void Add(TableReading table)
    {
        lock (_lock)
        {
            _tables.Add(table);
        }
    }

    public void Settle(Func<ReadOptions, ReadOptions> choose)
    {
        lock (_lock)
        {
            _settled = choose(_settled);
        }
    }
}
