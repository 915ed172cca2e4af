using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Refuses JSON that is past the limit before it is parsed, which takes several times its size.</summary>
/// <remarks>The estimates err low. The exact numbers are checked when the shop is read.</remarks>
internal static class JsonLimits
{
    /// <summary>A smaller document is parsed whole about as soon as it is searched for its setups.</summary>
    private const int LeastBytesSearched = 256 * 1024;

    /// <summary>A matrix of setups counts once for each machine. If it fits for this many, it is small.</summary>
    private const int UsualMostMachines = 20;

    public static void Require(ReadOnlySpan<byte> json, JsonReaderOptions options, ReaderContext context)
    {
        // The limit is on one instance. Finding the largest takes longer than counting all, so it comes second.
        if (EstimateAllNumbers(json) > context.Request.MaxOperations / UsualMostMachines)
        {
            var reader = Open(json, options);
            JsonExtent.Measure(ref reader, json, key: "", context);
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
}
