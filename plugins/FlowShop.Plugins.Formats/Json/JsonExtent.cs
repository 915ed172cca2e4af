using System.Runtime.CompilerServices;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>The size of a list or an object of JSON, found in one pass that stores nothing.</summary>
internal struct JsonExtent
{
    /// <summary>No shop has its times nested deeper.</summary>
    private const int MostDepth = 16;

    /// <summary>How many numbers the largest instance in it has at least.</summary>
    private long _numbers;

    /// <summary>Whether it is a list of lists, or has one in it.</summary>
    private bool _hasMatrix;

    // Of the numbers that stand directly in it.
    private long _plainCount;
    private int? _firstNumber;

    // Of the lists and objects that stand directly in it.
    private long _partCount;
    private long _sumOfParts;
    private long _largestPart;
    private bool _partsHaveMatrix;

    // Routes such as [[0, 5], [1, 7]] are jobs, although each looks like a matrix.
    private long _largestMachine;
    private long _sumOfMachines;
    private long _stepsOfParts;

    // Of the members that are called so.
    private long _times;
    private long _jobsOfSetups;

    /// <summary>The number of its parts, if they are pairs whose first numbers count them; otherwise 0.</summary>
    private readonly long Steps => _largestMachine <= _partCount && HasSumOfCounting ? _partCount : 0;

    /// <summary>Whether the machines add up as those of a route do, which counts them from 0 or from 1.</summary>
    private readonly bool HasSumOfCounting =>
        2 * _sumOfMachines == _partCount * (_partCount - 1) || 2 * _sumOfMachines == _partCount * (_partCount + 1);

    /// <summary>Passes over a list or an object, and holds its largest instance to the limit.</summary>
    /// <param name="reader">Stands at its start, and is left at its end.</param>
    /// <param name="json">The whole text.</param>
    /// <param name="key">What it is called.</param>
    /// <param name="context">The reader's context.</param>
    public static JsonExtent Measure(
        ref Utf8JsonReader reader,
        ReadOnlySpan<byte> json,
        string key,
        ReaderContext context
    )
    {
        context.CancellationToken.ThrowIfCancellationRequested();
        var isList = reader.TokenType == JsonTokenType.StartArray;
        var extent = default(JsonExtent);
        var innerKey = "";
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            switch (reader.TokenType)
            {
                case JsonTokenType.Number when isList:
                    extent.AddNumber(ref reader);
                    break;
                case JsonTokenType.PropertyName:
                    innerKey = reader.GetString()!;
                    break;
                case JsonTokenType.StartArray or JsonTokenType.StartObject when reader.CurrentDepth > MostDepth:
                    reader.Skip();
                    break;
                case JsonTokenType.StartArray or JsonTokenType.StartObject:
                    extent._hasMatrix |= isList && reader.TokenType == JsonTokenType.StartArray;
                    var part = Measure(ref reader, json, innerKey, context);
                    extent.AddPart(part, innerKey);
                    var beginsRoutes = isList && extent._partCount == 1 && part.Steps > 0;
                    if (beginsRoutes)
                    {
                        InputLimits.CheckOperations(
                            context,
                            part.Steps + CountPairs(json[(int)reader.BytesConsumed..])
                        );
                    }

                    break;
            }
        }

        extent.Finish(isList, key, context);
        return extent;
    }

    /// <summary>Counts the innermost lists in the rest of a list of routes, far sooner than they are parsed.</summary>
    /// <remarks>It stops at a text, an object or a comment, in which a bracket may mean something else.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountPairs(ReadOnlySpan<byte> rest)
    {
        var plain = rest.IndexOfAny("\"{/"u8) is >= 0 and var end ? rest[..end] : rest;
        long count = 0;
        var depth = 0;
        for (var index = 0; index < plain.Length && depth >= 0; index++)
        {
            var opens = plain[index] == '[' ? 1 : 0;
            var closes = plain[index] == ']' ? 1 : 0;
            count += opens & (depth == 1 ? 1 : 0);
            depth += opens - closes;
        }

        return count;
    }

    private void AddNumber(ref Utf8JsonReader reader)
    {
        if (_plainCount == 0 && reader.TryGetInt32(out var number))
        {
            _firstNumber = number;
        }

        _plainCount++;
    }

    /// <param name="part">A list or an object in this one.</param>
    /// <param name="key">What it is called; empty for an item of a list.</param>
    private void AddPart(in JsonExtent part, string key)
    {
        _partCount++;
        _sumOfParts += part._numbers;
        _largestPart = Math.Max(_largestPart, part._numbers);
        _partsHaveMatrix |= part._hasMatrix;

        var machine = part._plainCount == 2 ? part._firstNumber : null;
        _largestMachine = Math.Max(_largestMachine, machine ?? long.MaxValue);
        _sumOfMachines += machine ?? 0;
        _stepsOfParts += part.Steps;

        if (part._hasMatrix && key.Length > 0)
        {
            var kind = KeyWords.KindOf(key);
            var isSquare = part._numbers == part._partCount * part._partCount;
            _times = kind == KeyKind.Times ? part._numbers : _times;
            _jobsOfSetups = kind == KeyKind.Setups && isSquare ? part._partCount : _jobsOfSetups;
        }
    }

    private void Finish(bool isList, string key, ReaderContext context)
    {
        // Matrices side by side are instances, unless they are the setups of the machines or the steps of the jobs.
        var addsUp = isList && (!_partsHaveMatrix || KeyWords.KindOf(key) is KeyKind.Setups or KeyKind.Jobs);
        _numbers = addsUp ? _plainCount + _sumOfParts : _largestPart;
        _hasMatrix |= _partsHaveMatrix;

        InputLimits.CheckOperations(context, Math.Max(_numbers, _stepsOfParts));
        if (_jobsOfSetups > 0)
        {
            InputLimits.CheckSetups(context, (int)_jobsOfSetups, machines: (int)(_times / _jobsOfSetups));
        }
    }
}
