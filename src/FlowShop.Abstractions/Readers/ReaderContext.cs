namespace FlowShop;

/// <summary>Everything that a reader gets.</summary>
public class ReaderContext : PluginContext
{
    internal ReaderContext(PluginCall call, string source, ReadOnlyMemory<byte> content, ReadOptions request)
        : base(call)
    {
        Source = source;
        Content = content;
        Request = request;
    }

    /// <summary>The input as the user named it: a path, or a name such as <c>taillard:21</c>. Use it in locations.</summary>
    public string Source { get; }

    /// <summary>The input's bytes; none for a reader with a scheme.</summary>
    public ReadOnlyMemory<byte> Content { get; }

    /// <summary>What the user said about the input, and the limits to keep.</summary>
    public ReadOptions Request { get; }

    /// <summary>While a shop is read, the input that changeovers will be sought in, for a look at which families they name. What is reported to it is dropped.</summary>
    public ReaderContext? SetupsInput { get; internal init; }
}
