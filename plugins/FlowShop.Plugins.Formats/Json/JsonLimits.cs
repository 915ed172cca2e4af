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
        int? firstNumber = null;
        var steps = new StepCount();
        var hasRows = false;
        var hasMatrices = false;
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.Number when isList:
                    firstNumber = plainCount == 0 && reader.TryGetInt32(out var number) ? number : firstNumber;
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
                    steps.Add(inner);
                    break;
            }
        }

        // Matrices side by side are instances, unless they are the setups of the machines or the steps of the jobs.
        var addsUp = isList && (!hasMatrices || KeyWords.KindOf(key) is KeyKind.Setups or KeyKind.Jobs);
        var numbers = addsUp ? plainCount + sum : largest;
        InputLimits.CheckOperations(context, Math.Max(numbers, steps.OfRoutes));
        return new Extent(numbers, HasMatrix: hasMatrices || (isList && hasRows))
        {
            Machine = plainCount == 2 ? firstNumber : null,
            Steps = steps.OfOwnRoute,
        };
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
    private readonly record struct Extent(long Numbers, bool HasMatrix)
    {
        /// <summary>The first number, if the value may be a pair of a machine and a time.</summary>
        public int? Machine { get; init; }

        /// <summary>The number of pairs, if the value is a job's route.</summary>
        public long Steps { get; init; }
    }

    /// <summary>Counts routes such as [[0, 5], [1, 7]], which are jobs although each looks like a matrix.</summary>
    private struct StepCount
    {
        private long _items;
        private long _largestMachine;

        /// <summary>The steps of the items that are routes.</summary>
        public long OfRoutes { get; private set; }

        /// <summary>The number of items, if each is a pair whose first number may count them; otherwise 0.</summary>
        public readonly long OfOwnRoute => _largestMachine <= _items ? _items : 0;

        public void Add(Extent item)
        {
            _items++;
            _largestMachine = Math.Max(_largestMachine, item.Machine ?? long.MaxValue);
            OfRoutes += item.Steps;
        }
    }
}
