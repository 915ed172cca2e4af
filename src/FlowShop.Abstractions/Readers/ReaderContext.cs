namespace FlowShop;

/// <summary>Everything that a reader gets.</summary>
public class ReaderContext : PluginContext
{
    private readonly InputContent _input;

    internal ReaderContext(PluginCall call, InputContent input, ReadOptions request)
        : base(call)
    {
        _input = input;
        Request = request;
    }

    /// <summary>
    /// The input as the user named it: a path, or a name such as <c>taillard:21</c>. Use it in locations.
    /// </summary>
    public string Source => _input.Source;

    /// <summary>The input's bytes; none for a reader with a scheme.</summary>
    public ReadOnlyMemory<byte> Content => _input.Bytes;

    /// <summary>What the user said about the input, and the limits to keep.</summary>
    public ReadOptions Request { get; }

    /// <summary>The input that changeovers will be sought in after the shop is read; null in any other call.</summary>
    /// <remarks>
    /// The families that it names can show which column of the shop holds them. Diagnostics reported to it are dropped.
    /// </remarks>
    public ReaderContext? SetupsInput { get; internal init; }

    /// <summary>The file of routings that the request names, in the call that reads the shop; otherwise null.</summary>
    public ReaderContext? RoutingsInput { get; internal init; }

    /// <summary>Where the reading is recorded; null in a call whose choices do not count.</summary>
    internal ReadingLog? Log { get; init; }

    /// <summary>Shows the user how a table is read. Call it before anything in the cells can be refused.</summary>
    public void ReportTable(TableReading table)
    {
        ArgumentNullException.ThrowIfNull(table);
        Log?.Add(table);
    }

    /// <summary>Records a choice in the reading that the user can save, so that it need not be made again.</summary>
    /// <param name="choose">Adds the choice to the options, as in <c>options with { Sheet = "Orders" }</c>.</param>
    public void Settle(Func<ReadOptions, ReadOptions> choose)
    {
        ArgumentNullException.ThrowIfNull(choose);
        Log?.Settle(choose);
    }

    /// <summary>
    /// Parses this input, unless an earlier call on it has already parsed a <typeparamref name="T"/>.
    /// </summary>
    /// <remarks>
    /// Each call gets a new reader, so this is how one hands its work to the next. The result lasts until the shop and
    /// its changeovers are read. It should not hold on to a context.
    /// </remarks>
    public T ParseOnce<T>(Func<T> parse)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(parse);
        return _input.ParseOnce(parse);
    }
}
