namespace FlowShop;

/// <summary>A time for some of a builder's jobs, such as their due dates. It may lie before the start.</summary>
/// <param name="noun">What the times are, for messages.</param>
internal sealed class OptionalTimes(string noun)
{
    /// <summary>The times without their signs, since the list holds no negative number.</summary>
    private readonly FixedPointList _magnitudes = new(noun);

    /// <summary>1 or −1 for each job that has a time.</summary>
    private readonly Dictionary<int, int> _signs = [];

    public int Decimals => _magnitudes.Decimals;

    /// <inheritdoc cref="FixedPointList.TrySet"/>
    public Diagnostic? TrySet(int job, decimal? time)
    {
        _magnitudes.Resize(Math.Max(_magnitudes.Count, job + 1));
        if (_magnitudes.TrySet(job, Math.Abs(time ?? 0)) is { } fault)
        {
            return fault;
        }

        if (time is null)
        {
            _signs.Remove(job);
        }
        else
        {
            _signs[job] = time < 0 ? -1 : 1;
        }

        return null;
    }

    /// <summary>Each job's time in ticks; null if no job has one.</summary>
    public long?[]? Build(int jobCount, int decimals)
    {
        if (_signs.Count == 0)
        {
            return null;
        }

        var magnitudes = _magnitudes.ToArray(decimals);
        var ticks = new long?[jobCount];
        foreach (var (job, sign) in _signs)
        {
            ticks[job] = sign * magnitudes[job];
        }

        return ticks;
    }
}
