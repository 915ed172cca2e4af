namespace FlowShop;

/// <summary>Everything that a reader gets for a calendar or a report of progress.</summary>
public sealed class CalendarReaderContext : ReaderContext
{
    private readonly Lazy<InstanceBuilder> _builder;
    private readonly Func<string, Location?, int> _findMachine;

    internal CalendarReaderContext(
        PluginCall call,
        InputContent input,
        ReadOptions request,
        Instance instance,
        Lazy<InstanceBuilder> builder,
        Func<string, Location?, int> findMachine
    )
        : base(call, input, request)
    {
        Instance = instance;
        _builder = builder;
        _findMachine = findMachine;
    }

    /// <summary>The shop, which any reader may have read. It has its clock, if it gets one.</summary>
    public Instance Instance { get; }

    /// <summary>A copy of the shop to add to. The host builds it once all parts of the calendar are in.</summary>
    public InstanceBuilder Builder => _builder.Value;

    /// <summary>The machine with a name, in any letter case and with or without a remark in brackets.</summary>
    /// <param name="name">The name as the user wrote it.</param>
    /// <param name="place">Where it stands, for the refusal.</param>
    /// <exception cref="InputException">There is none. The message suggests the nearest name.</exception>
    public int FindMachine(string name, Location? place = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _findMachine(name, place);
    }
}
