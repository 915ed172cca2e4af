namespace FlowShop;

/// <summary>
/// One input's bytes and what readers have parsed from them. Every call on that input gets the same one.
/// </summary>
/// <param name="source">The input as the user named it.</param>
/// <param name="bytes">Its content; none for a name such as <c>taillard:21</c>.</param>
internal sealed class InputContent(string source, ReadOnlyMemory<byte> bytes)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Type, object> _parsed = [];

    public string Source { get; } = source;

    public ReadOnlyMemory<byte> Bytes { get; } = bytes;

    public T ParseOnce<T>(Func<T> parse)
        where T : class
    {
        lock (_lock)
        {
            if (!_parsed.TryGetValue(typeof(T), out var parsed))
            {
                parsed = parse();
                _parsed[typeof(T)] = parsed;
            }

            return (T)parsed;
        }
    }
}
