using System.Buffers;
using System.Runtime.InteropServices;

namespace FlowShop.Plugins.Formats;

/// <summary>Shortens a large text to its start and its names, which show its layout and its size.</summary>
/// <remarks>Long runs of numbers are cut out of the bytes, so the whole is never decoded.</remarks>
internal static class TextOutline
{
    /// <summary>How many bytes are kept on each side of a letter.</summary>
    private const int Margin = 256;

    /// <summary>Cutting at a multiple of this splits no character of UTF-16 or UTF-32.</summary>
    private const int Alignment = 4;

    private static readonly SearchValues<byte> Letters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8
    );

    public static string Of(ReadOnlySpan<byte> content)
    {
        var end = Math.Min(content.Length, TextInput.QuickLook);
        var searched = Math.Max(0, end - Margin);
        if (end == content.Length || !content[searched..].ContainsAny(Letters))
        {
            return Encodings.Decode(content[..end]);
        }

        List<byte> kept = [.. content[..end]];
        while (end < content.Length && content[searched..].IndexOfAny(Letters) is >= 0 and var offset)
        {
            // With a label in each row there are too many letters. The other names are then sought near the end.
            if (kept.Count > 2 * TextInput.QuickLook)
            {
                var tail = Math.Max(end, content.Length - TextInput.QuickLook);
                var lineBreak = tail + Math.Max(0, content[tail..].IndexOf((byte)'\n'));
                kept.AddRange(content[(tail == end ? end : Align(lineBreak))..]);
                break;
            }

            var letter = searched + offset;
            var start = Math.Max(end, Align(letter - Margin));
            end = Math.Min(content.Length, Math.Max(end, Align(letter + Margin)));
            kept.AddRange(content[start..end]);
            searched = letter + 1;
        }

        return Encodings.Decode(CollectionsMarshal.AsSpan(kept));
    }

    private static int Align(int position) => position - (position % Alignment);
}
