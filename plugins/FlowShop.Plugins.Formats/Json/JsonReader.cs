using System.Text;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Parses JSON within the limits, and hands it to the reader of its layout.</summary>
[ExportReader("json", "FlowShop's own JSON, a saved plan, or a matrix in JSON.")]
internal sealed class JsonReader : IReader
{
    public Recognition Recognize(ReaderContext context) =>
        Encodings.Decode(context.Content.Span, 4096).AsSpan().TrimStart() switch
        {
            ['{', .. var rest] when rest.TrimStart() is ['"' or '}' or '/', ..] => Recognition.Certain,
            ['[', .. var rest] when rest.TrimStart() is ['[' or '{' or ']', ..] => Recognition.Certain,
            ['/', '/' or '*', ..] or ['`', '`', '`', 'j', ..] => Recognition.Likely,
            ['{' or '[', ..] => Recognition.Possible,
            _ => Recognition.No,
        };

    public Instance Read(ReaderContext context)
    {
        Requests.RefuseUnused(context, "JSON");
        var encoding = Encodings.Unicode(context.Content.Span) ?? throw NotUnicode();
        var content =
            encoding is UTF8Encoding
                ? context.Content[(context.Content.Span.StartsWith(encoding.Preamble) ? 3 : 0)..]
                : Encoding.UTF8.GetBytes(Encodings.Decode(context.Content.Span));

        // Every comma that no key or text accounts for is between two times.
        var bytes = content.Span;
        Requests.RequireWithinLimit(
            context,
            (long)bytes.Count((byte)',') - bytes.Count((byte)':') - (bytes.Count((byte)'"') / 2)
        );
        try
        {
            using var document = JsonDocument.Parse(
                content,
                new()
                {
                    MaxDepth = context.Request.MaxDepth,
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowTrailingCommas = true,
                    AllowDuplicateProperties = false,
                }
            );
            var root = new JsonPlace(document.RootElement, "", context.Source);
            return root.Member("formatVersion") is null
                ? JsonMatrix.Read(root, context)
                : ShopJson.Read(
                    root.Member("sequence") is null
                        ? root
                        : root.Member("shop")
                            ?? throw root.Fault(
                                InputDiagnostics.UnknownLayout,
                                "This result does not hold its shop. Name the shop's own file, and give this one with --plan."
                            ),
                    context
                );
        }
        catch (JsonException error)
        {
            var isDeep =
                error.Message.Contains("depth", StringComparison.Ordinal)
                && error.Message.Contains("exceeded", StringComparison.Ordinal);
            throw new InputException(
                isDeep ? InputDiagnostics.PastLimit : InputDiagnostics.UnknownLayout,
                isDeep
                    ? $"The JSON is nested deeper than the limit of {context.Request.MaxDepth}. Check that it is the right file, or raise --max-depth."
                    : $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]} Mend the file.",
                new Location
                {
                    File = context.Source,
                    Line = (int?)error.LineNumber + 1,
                    Column = (int?)error.BytePositionInLine + 1,
                }
            );
        }
        catch (InvalidOperationException)
        {
            // What the parser throws on reading a text with a broken byte or half of a surrogate pair.
            throw NotUnicode();
        }
    }

    private static InputException NotUnicode() =>
        new(InputDiagnostics.UnknownLayout, "The JSON is not valid Unicode text. Save it as UTF-8.");
}
