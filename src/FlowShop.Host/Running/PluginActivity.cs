namespace FlowShop.Hosting;

/// <summary>Whether one request is in a plugin's code, and which options its callers have set. Thread-safe.</summary>
internal sealed class PluginActivity
{
    /// <summary>Guards the flags and the overrides.</summary>
    private readonly Lock _lock = new();
    private readonly List<Flag> _flags = [];
    private int _callsUnderWay;

    /// <summary>Null before the first call.</summary>
    private Dictionary<string, object>? _alwaysOverridden;

    /// <summary>Whether any thread is in the plugin's code.</summary>
    public bool IsRunning
    {
        get
        {
            lock (_lock)
            {
                return Volatile.Read(ref _callsUnderWay) > 0 || _flags.Exists(flag => flag.IsRaised);
            }
        }
    }

    /// <summary>The options that a solver has set in every call so far, each with its latest value.</summary>
    public IReadOnlyDictionary<string, object> AlwaysOverridden
    {
        get
        {
            lock (_lock)
            {
                return _alwaysOverridden ?? [];
            }
        }
    }

    public void Enter() => Interlocked.Increment(ref _callsUnderWay);

    public void Leave() => Interlocked.Decrement(ref _callsUnderWay);

    /// <summary>Notes the options that a solver has set for one call, which may be none.</summary>
    public void NoteOverrides(IReadOnlyDictionary<string, object> overrides)
    {
        lock (_lock)
        {
            var inEveryCall = new Dictionary<string, object>();
            foreach (var (name, value) in overrides)
            {
                if (_alwaysOverridden?.ContainsKey(name) ?? true)
                {
                    inEveryCall[name] = value;
                }
            }

            _alwaysOverridden = inEveryCall;
        }
    }

    public Flag AddFlag()
    {
        var flag = new Flag();
        lock (_lock)
        {
            _flags.Add(flag);
        }

        return flag;
    }

    public void RemoveFlag(Flag flag)
    {
        lock (_lock)
        {
            _flags.Remove(flag);
        }
    }

    /// <summary>What one thread raises while it is in the plugin's code, in place of <see cref="Enter"/>.</summary>
    /// <remarks>
    /// A search calls a piece up to a million times a second on each thread. A shared counter would have the threads
    /// wait for each other.
    /// </remarks>
    internal sealed class Flag
    {
        public volatile bool IsRaised;
    }
}
