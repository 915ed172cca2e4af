using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace FlowShop.Plugins.Formats;

/// <summary>Tells how text was saved.</summary>
internal static class Encodings
{
    /// <summary>The Unicode encoding that a mark or the bytes themselves show; null for a legacy code page.</summary>
    public static Encoding? Unicode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => bytes is [0xEF, 0xBB, 0xBF, ..] || Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    /// <summary>The text, or its start, for a layout in which only digits and English words matter.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, int mostBytes = int.MaxValue)
    {
        var start = bytes[..Math.Min(bytes.Length, mostBytes)];
        return (Unicode(start) ?? Encoding.Latin1).GetString(start).TrimStart('\uFEFF');
    }

    public static Encoding? Named(string name)
    {
        try
        {
            return (
                int.TryParse(name, System.Globalization.CultureInfo.InvariantCulture, out var page)
                    ? CodePagesEncodingProvider.Instance.GetEncoding(page)
                    : CodePagesEncodingProvider.Instance.GetEncoding(name)
            ) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Western text has its few accents among plain letters, which is too little for a detector. Other scripts come in runs.</summary>
    public static Encoding GuessCodePage(ReadOnlySpan<byte> bytes)
    {
        var sample = bytes[Math.Max(0, bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) - 256)..];
        sample = sample[..Math.Min(sample.Length, 1 << 16)];
        var (high, inRuns) = (0, 0);
        for (var index = 0; index < sample.Length; index++)
        {
            high += sample[index] >> 7;
            inRuns += index > 0 ? (sample[index] & sample[index - 1]) >> 7 : 0;
        }

        return (inRuns >= 3 && 3 * inRuns >= high ? Detect(sample.ToArray()) : null) ?? Named("windows-1252")!;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding? Detect(byte[] sample) =>
        UtfUnknown.CharsetDetector.DetectFromBytes(sample).Detected?.EncodingName is { } name && name != "utf-8"
            ? Named(name)
            : null;
}
