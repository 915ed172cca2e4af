using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace FlowShop.Plugins.Formats;

/// <summary>Tells which encoding a text file was saved in.</summary>
internal static class Encodings
{
    private const char ByteOrderMark = '\uFEFF';
    private const byte LastAscii = 127;

    /// <summary>A code page is guessed from this many bytes at most, so that a large file takes no longer.</summary>
    private const int SampleLength = 1 << 16;

    /// <summary>The sample starts this many bytes before the first one that is not ASCII.</summary>
    private const int SampleLeadIn = 256;

    /// <summary>The Unicode encoding that the bytes are in, or null if they are in a legacy code page.</summary>
    /// <remarks>
    /// Each case accepts a byte-order mark, or else the zero bytes that pad a first character from ASCII.
    /// </remarks>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    /// <summary>Decodes a text, or its start, for a layout in which only digits and English words matter.</summary>
    /// <remarks>Legacy code pages agree on those characters, so Latin-1 stands in for all of them.</remarks>
    public static string Decode(ReadOnlySpan<byte> bytes, int mostBytes = int.MaxValue)
    {
        var start = bytes[..Math.Min(bytes.Length, mostBytes)];
        var encoding = Unicode(start) ?? Encoding.Latin1;
        return encoding.GetString(start).TrimStart(ByteOrderMark);
    }

    /// <summary>The encoding with this name or code page number, or null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        try
        {
            var codePages = CodePagesEncodingProvider.Instance;
            var isNumber = int.TryParse(name, CultureInfo.InvariantCulture, out var number);
            var codePage = isNumber ? codePages.GetEncoding(number) : codePages.GetEncoding(name);
            return codePage ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The likeliest code page of a text that is not Unicode.</summary>
    /// <remarks>
    /// Western text has a few accents among plain letters, which is too little for a statistical detector.
    /// So the detector is asked only about text in another script, and all the rest is taken for Windows-1252.
    /// </remarks>
    public static Encoding GuessCodePage(ReadOnlySpan<byte> bytes)
    {
        var sample = SampleOf(bytes);
        var detected = IsInAnotherScript(sample) ? Detect(sample.ToArray()) : null;
        return detected ?? Named("windows-1252")!;
    }

    private static ReadOnlySpan<byte> SampleOf(ReadOnlySpan<byte> bytes)
    {
        var firstNonAscii = bytes.IndexOfAnyExceptInRange((byte)0, LastAscii);
        var rest = bytes[Math.Max(0, firstNonAscii - SampleLeadIn)..];
        return rest[..Math.Min(rest.Length, SampleLength)];
    }

    /// <summary>
    /// Whether the bytes beyond ASCII follow one another, as the letters of Cyrillic or Chinese do. At least three of
    /// them must, and at least a third.
    /// </summary>
    private static bool IsInAnotherScript(ReadOnlySpan<byte> sample)
    {
        var nonAscii = 0;
        var afterAnother = 0;
        for (var index = 0; index < sample.Length; index++)
        {
            if (sample[index] <= LastAscii)
            {
                continue;
            }

            nonAscii++;
            if (index > 0 && sample[index - 1] > LastAscii)
            {
                afterAnother++;
            }
        }

        return afterAnother >= 3 && 3 * afterAnother >= nonAscii;
    }

    // This is not inlined, so that the detector's assembly is loaded only when it is needed.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding? Detect(byte[] sample)
    {
        var name = UtfUnknown.CharsetDetector.DetectFromBytes(sample).Detected?.EncodingName;

        // The whole text is already known not to be UTF-8, whatever the sample looks like.
        return name is null or "utf-8" ? null : Named(name);
    }
}
