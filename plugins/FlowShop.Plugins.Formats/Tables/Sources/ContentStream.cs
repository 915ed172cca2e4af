using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Gives an input's bytes to libraries that need a stream.</summary>
internal static class ContentStream
{
    /// <summary>A stream over the content, which is copied only if no array holds it.</summary>
    public static MemoryStream Open(ReadOnlyMemory<byte> content) =>
        MemoryMarshal.TryGetArray(content, out var segment)
            ? new MemoryStream(segment.Array!, segment.Offset, segment.Count, writable: false)
            : new MemoryStream(content.ToArray());
}
