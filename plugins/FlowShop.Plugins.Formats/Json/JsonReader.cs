using System.Text;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Parses JSON within the limits, and hands it to the reader of its layout.</summary>
[ExportReader("json", "FlowShop's own JSON, a saved plan, a matrix in JSON, or a list of those.")]
internal sealed class JsonReader : IReader
{
    /// <summary>Only the first few characters matter, but a lot of white space may come before them.</summary>
    private const int BytesToRecognize = 4096;

    public Recognition Recognize(ReaderContext context)
    {
        var start = Encodings.Decode(context.Content.Span, BytesToRecognize).AsSpan().TrimStart();
        return start switch
        {
            // An object that starts with a key or a comment, or is empty.
            ['{', .. var rest] when rest.TrimStart() is ['"' or '/' or '}', ..] => Recognition.Certain,

            // A list that starts with a list or an object, or is empty.
            ['[', .. var rest] when rest.TrimStart() is ['[' or '{' or ']', ..] => Recognition.Certain,

            // A comment, or the fence of a Markdown block that was copied with the JSON.
            ['/', '/' or '*', ..] or ['`', '`', '`', 'j', ..] => Recognition.Likely,
            ['{' or '[', ..] => Recognition.Possible,
            _ => Recognition.No,
        };
    }

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "JSON", hasInstances: true);

        var content = ToUtf8(context.Content);
        var options = new JsonDocumentOptions
        {
            MaxDepth = context.Request.MaxDepth,
            CommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
            AllowDuplicateProperties = false,
        };
        try
        {
            JsonLimits.Require(content.Span, ForScanning(options), context);
            using var document = JsonDocument.Parse(content, options);
            var root = new JsonPlace(document.RootElement, Path: "", context.Source);
            return ReadInstance(JsonCollection.Pick(root, context), context);
        }
        catch (JsonException error)
        {
            throw SyntaxFault(error, context);
        }
        catch (InvalidOperationException)
        {
            // The parser throws this when a text that has a broken byte, or half of a surrogate pair, is read.
            throw NotUnicode();
        }
    }

    private static JsonReaderOptions ForScanning(JsonDocumentOptions options) =>
        new()
        {
            MaxDepth = options.MaxDepth,
            CommentHandling = options.CommentHandling,
            AllowTrailingCommas = options.AllowTrailingCommas,
        };

    private static Instance ReadInstance(JsonInstance instance, ReaderContext context)
    {
        JsonOtherProblems.Refuse(instance.Beside);
        var isOwnFormat = instance.Place.Member("formatVersion") is not null;
        if (!isOwnFormat)
        {
            return JsonMatrixReader.Read(instance, context);
        }

        var shop = ReadOwnFormat(instance.Place, context);
        new JsonUnusedKeys(shop.JobCount, shop.MachineCount).Report(instance.Beside, instance.Place.Location, context);
        return shop;
    }

    private static Instance ReadOwnFormat(JsonPlace root, ReaderContext context)
    {
        var isResult = root.Member("sequence") is not null;
        if (!isResult)
        {
            return ShopJsonReader.Read(root, context);
        }

        if (root.Member("shop") is not { } shop)
        {
            throw root.Fault(
                InputDiagnostics.UnknownLayout,
                "This result does not hold its shop. Name the shop's own file, "
                    + $"and give this one with {context.SettingNames.Name(RequestSetting.SavedPlan)}."
            );
        }

        return ShopJsonReader.Read(shop, context);
    }

    /// <summary>The content as the parser needs it: in UTF-8, with no byte-order mark.</summary>
    private static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> content)
    {
        var encoding = Encodings.Unicode(content.Span) ?? throw NotUnicode();
        if (encoding is not UTF8Encoding)
        {
            return Encoding.UTF8.GetBytes(Encodings.Decode(content.Span));
        }

        var byteOrderMark = encoding.Preamble;
        return content.Span.StartsWith(byteOrderMark) ? content[byteOrderMark.Length..] : content;
    }

    private static InputException SyntaxFault(JsonException error, ReaderContext context)
    {
        // The parser counts from 0.
        var place = new Location
        {
            File = context.Source,
            Line = (int?)error.LineNumber + 1,
            Column = (int?)error.BytePositionInLine + 1,
        };

        // Only the wording tells this error from the parser's others.
        var isTooDeep =
            error.Message.Contains("depth", StringComparison.Ordinal)
            && error.Message.Contains("exceeded", StringComparison.Ordinal);
        if (isTooDeep)
        {
            var setting = context.SettingNames.Name(RequestSetting.MaxDepth);
            return new InputException(
                InputDiagnostics.PastLimit,
                $"The JSON is nested deeper than the limit of {context.Request.MaxDepth}. "
                    + $"Check that it is the right file, or raise {setting}.",
                place
            );
        }

        var causeWithoutPlace = error.Message.Split(" LineNumber:")[0];
        return new InputException(
            InputDiagnostics.UnknownLayout,
            $"This is not valid JSON: {causeWithoutPlace} Mend the file.",
            place
        );
    }

    private static InputException NotUnicode() =>
        new(InputDiagnostics.UnknownLayout, "The JSON is not valid Unicode text. Save it as UTF-8.");
}
