using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Refuses JSON that is past the limit before it is parsed, which takes several times its size.</summary>
/// <remarks>The estimates err low. The exact numbers are checked when the shop is read.</remarks>
internal static class JsonLimits
{
    /// <summary>No shop has its times nested deeper.</summary>
    private const int MostDepth = 16;

    /// <summary>A smaller document is parsed whole about as soon as it is searched for its setups.</summary>
    private const int LeastBytesSearched = 256 * 1024;

    public static void Require(ReadOnlySpan<byte> json, JsonReaderOptions options, ReaderContext context)
    {
        // The limit is on one instance. Finding the largest takes longer than counting all, so it comes second.
        if (EstimateAllNumbers(json) > context.Request.MaxOperations)
        {
            var reader = Open(json, options);
            Measure(ref reader, key: "", context);
        }

        var mayHaveSetups = json.Length > LeastBytesSearched && json.IndexOf("\"between\""u8) >= 0;
        if (mayHaveSetups)
        {
            var reader = Open(json, options);
            RequireOwnSetups(ref reader, context);
        }
    }

    private static Utf8JsonReader Open(ReadOnlySpan<byte> json, JsonReaderOptions options)
    {
        var reader = new Utf8JsonReader(json, options);
        reader.Read();
        return reader;
    }

    /// <summary>Every comma that no key or text accounts for stands between two numbers.</summary>
    private static long EstimateAllNumbers(ReadOnlySpan<byte> json)
    {
        long commas = json.Count((byte)',');
        long keys = json.Count((byte)':');
        long texts = json.Count((byte)'"') / 2;
        return commas - keys - texts;
    }

    /// <summary>Passes over a list or an object, and holds its largest instance to the limit.</summary>
    private static Extent Measure(ref Utf8JsonReader reader, string key, ReaderContext context)
    {
        context.CancellationToken.ThrowIfCancellationRequested();
        var isList = reader.TokenType == JsonTokenType.StartArray;
        var innerKey = "";
        long plainCount = 0;
        long sum = 0;
        long largest = 0;
        var hasRows = false;
        var hasMatrices = false;
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.Number when isList:
                    plainCount++;
                    break;
                case JsonTokenType.PropertyName:
                    innerKey = reader.GetString()!;
                    break;
                case JsonTokenType.StartArray or JsonTokenType.StartObject when reader.CurrentDepth > MostDepth:
                    reader.Skip();
                    break;
                case JsonTokenType.StartArray or JsonTokenType.StartObject:
                    hasRows |= reader.TokenType == JsonTokenType.StartArray;
                    var inner = Measure(ref reader, innerKey, context);
                    sum += inner.Numbers;
                    largest = Math.Max(largest, inner.Numbers);
                    hasMatrices |= inner.HasMatrix;
                    break;
            }
        }

        // Matrices side by side are instances, unless they are the setups of the machines or the steps of the jobs.
        var addsUp = isList && (!hasMatrices || KeyWords.KindOf(key) is KeyKind.Setups or KeyKind.Jobs);
        var numbers = addsUp ? plainCount + sum : largest;
        InputLimits.CheckOperations(context, numbers);
        return new Extent(numbers, HasMatrix: hasMatrices || (isList && hasRows));
    }

    /// <summary>One matrix of FlowShop's own JSON may hold for all machines, so its numbers do not tell.</summary>
    private static void RequireOwnSetups(ref Utf8JsonReader reader, ReaderContext context)
    {
        JsonPlace? jobs = null;
        JsonPlace? machines = null;
        var hasSetups = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = reader.GetString();
            reader.Read();
            switch (key)
            {
                // A saved plan has its shop under a key.
                case "shop" when reader.TokenType == JsonTokenType.StartObject && reader.CurrentDepth == 1:
                    RequireOwnSetups(ref reader, context);
                    break;
                case "jobs":
                    jobs = new JsonPlace(JsonElement.ParseValue(ref reader), key, context.Source);
                    break;
                case "machines":
                    machines = new JsonPlace(JsonElement.ParseValue(ref reader), key, context.Source);
                    break;
                default:
                    hasSetups |= key == "setups";
                    reader.Skip();
                    break;
            }
        }

        if (hasSetups && jobs is { IsList: true } && machines is not null)
        {
            InputLimits.CheckSetups(context, ShopJsonReader.FamiliesOf(jobs).Count, machines.Length);
        }
    }

    /// <param name="Numbers">How many numbers the largest instance in a value has at least.</param>
    /// <param name="HasMatrix">Whether the value is a list of lists, or has one in it.</param>
    private readonly record struct Extent(long Numbers, bool HasMatrix);
}
