using System.Buffers;
using System.Text;
using System.Text.Json;

namespace FlowShop;

/// <summary>Writes JSON in which the characters that turn round the direction of text are escapes.</summary>
/// <remarks>
/// The encoders that leave other scripts readable let these through, and a terminal or an editor would obey them. They
/// can stand only inside a string, where an escape such as <c>\u202e</c> reads back as the same character.
/// </remarks>
internal static class VisibleJson
{
    /// <summary>In UTF-8, each of these characters begins with this byte.</summary>
    private const byte LeadingByte = 0xE2;

    public static Utf8JsonWriter CreateWriter(Stream output, JsonWriterOptions options) =>
        new(new EscapingBuffer(output), options);

    /// <summary>Writes JSON, or a part of it that ends with a whole character.</summary>
    public static void Write(ReadOnlySpan<byte> json, Stream output)
    {
        while (json.IndexOf(LeadingByte) is >= 0 and var start)
        {
            Rune.DecodeFromUtf8(json[start..], out var rune, out var length);
            if (VisibleText.ChangesDirection((char)rune.Value))
            {
                output.Write(json[..start]);
                output.Write(Encoding.ASCII.GetBytes(VisibleText.Of(rune.ToString())));
            }
            else
            {
                output.Write(json[..(start + length)]);
            }

            json = json[(start + length)..];
        }

        output.Write(json);
    }

    /// <summary>The JSON writer hands over whole values, so no character is split between two parts.</summary>
    private sealed class EscapingBuffer(Stream output) : IBufferWriter<byte>
    {
        private readonly ArrayBufferWriter<byte> _buffer = new(initialCapacity: 1 << 16);

        public void Advance(int count)
        {
            _buffer.Advance(count);
            Write(_buffer.WrittenSpan, output);
            _buffer.ResetWrittenCount();
        }

        public Memory<byte> GetMemory(int sizeHint = 0) => _buffer.GetMemory(sizeHint);

        public Span<byte> GetSpan(int sizeHint = 0) => _buffer.GetSpan(sizeHint);
    }
}
