using System.Globalization;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>A JSON value that knows where it is, so that an error in reading it can point there.</summary>
/// <param name="Value">The value.</param>
/// <param name="Path">The way to it, such as <c>jobs[2].times</c>; empty for the whole document.</param>
/// <param name="Source">The input as the user named it.</param>
internal sealed record JsonPlace(JsonElement Value, string Path, string Source)
{
    /// <summary>A number with more decimal places may be binary noise, as in 0.30000000000000004.</summary>
    private const int MaxPlainDecimals = 12;

    public bool IsList => Value.ValueKind == JsonValueKind.Array;

    public bool IsObject => Value.ValueKind == JsonValueKind.Object;

    /// <summary>The number of items of a list; 0 for any other value.</summary>
    public int Length => IsList ? Value.GetArrayLength() : 0;

    /// <summary>Whether this is a list whose first item is a list too.</summary>
    public bool IsListOfLists => Length > 0 && Value[0].ValueKind == JsonValueKind.Array;

    /// <summary>Whether this is a list of lists that begins with a plain value, or with an empty list.</summary>
    public bool IsMatrix =>
        IsListOfLists && Value[0].EnumerateArray().FirstOrDefault().ValueKind != JsonValueKind.Array;

    /// <summary>The value as a number, which may be in quotes; null if it is none.</summary>
    public decimal? Number => ParseNumber(Value);

    /// <summary>The value as a count, which may be written 3.0; null if it is none, or is in quotes.</summary>
    public int? WholeNumber =>
        Value.ValueKind == JsonValueKind.Number && Value.TryGetDouble(out var number) && number == (int)number
            ? (int)number
            : null;

    /// <summary>The place for a message. The path stands where a table's cell would.</summary>
    public Location Location => new() { File = Source, Cell = Path.Length == 0 ? null : Path };

    private string QuotedText => Quoting.Quote(Value.GetRawText());

    /// <summary>The members of an object; none for any other value.</summary>
    public IEnumerable<JsonMember> Members()
    {
        if (Value.ValueKind != JsonValueKind.Object)
        {
            yield break;
        }

        foreach (var member in Value.EnumerateObject())
        {
            var key = member.Name;
            var path = Path.Length == 0 ? key : $"{Path}.{key}";
            yield return new JsonMember(key, new JsonPlace(member.Value, path, Source));
        }
    }

    /// <summary>The value of a key, in any letter case. A JSON <c>null</c> counts as a missing member.</summary>
    public JsonPlace? Member(string key)
    {
        foreach (var member in Members())
        {
            var hasKey = member.Key.Trim().Equals(key, StringComparison.OrdinalIgnoreCase);
            if (hasKey && member.Place.Value.ValueKind != JsonValueKind.Null)
            {
                return member.Place;
            }
        }

        return null;
    }

    /// <exception cref="InputException">This is no list.</exception>
    public IEnumerable<JsonPlace> Items()
    {
        if (!IsList)
        {
            throw Fault(InputDiagnostics.InvalidValue, $"{QuotedText} is not a list. Write it in square brackets.");
        }

        return Value.EnumerateArray().Select(PlaceOfItem);
    }

    /// <summary>Reads a text, or a number that serves as a name.</summary>
    public string ReadName() =>
        Value.ValueKind switch
        {
            JsonValueKind.String => Value.GetString()!,
            JsonValueKind.Number => Value.GetRawText(),
            _ => throw Fault(InputDiagnostics.InvalidName, $"{QuotedText} is not a name. Write a text."),
        };

    /// <summary>Reads a text, a number or a boolean as it was written, or else null.</summary>
    public string? ReadAttribute() =>
        Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => Value.GetString(),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => Value.GetRawText(),
            _ => throw Fault(InputDiagnostics.InvalidValue, $"{QuotedText} is no attribute. Write a text or a number."),
        };

    public bool ReadBoolean() =>
        Value.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? Value.GetBoolean()
            : throw Fault(InputDiagnostics.InvalidValue, $"{QuotedText} is no answer. Write true or false.");

    /// <summary>Reads a list of names.</summary>
    public List<string> ReadNames() => [.. Items().Select(item => item.ReadName())];

    /// <summary>Reads a number, which may be in quotes.</summary>
    public decimal ReadNumber() => Number ?? throw NotANumber();

    /// <summary>Reads a list that must have exactly as many numbers as there is room for.</summary>
    /// <param name="numbers">Where they go.</param>
    /// <param name="noun">What each number belongs to, such as "machine", for the message.</param>
    public void ReadNumbers(Span<decimal> numbers, string noun)
    {
        if (!IsList || Length != numbers.Length)
        {
            throw Fault(
                InputDiagnostics.WrongCount,
                $"This has {Length} values where a list of {numbers.Length} is needed. Give one for each {noun}."
            );
        }

        // A shop may have millions of times, so an item's path is built only for an error.
        var index = 0;
        foreach (var item in Value.EnumerateArray())
        {
            numbers[index] = ParseNumber(item) ?? throw PlaceOfItem(item, index).NotANumber();
            index++;
        }
    }

    /// <summary>Hands this value to the model. If the model refuses it, says where it is.</summary>
    public void Store(Action store)
    {
        try
        {
            store();
        }
        catch (InputException refusal) when (refusal.Diagnostic.Location?.File is null)
        {
            throw Refusals.At(refusal, Location);
        }
    }

    /// <summary>Makes the error for this value.</summary>
    public InputException Fault(DiagnosticDescriptor descriptor, string message) => new(descriptor, message, Location);

    private static decimal? ParseNumber(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => ParseUnquotedNumber(value),
            JsonValueKind.String => ParseQuotedNumber(value.GetString()),
            _ => null,
        };

    private static decimal? ParseUnquotedNumber(JsonElement value)
    {
        if (value.TryGetInt64(out var whole))
        {
            return whole;
        }

        // A zero here may be a tiny number that was rounded away.
        if (value.TryGetDecimal(out var exact) && exact != 0 && exact.Scale <= MaxPlainDecimals)
        {
            return exact;
        }

        // The doubtful numbers are read as a table's cells are.
        return ParsedText.Of(value.GetRawText()).ByPoint;
    }

    private static decimal? ParseQuotedNumber(string? text)
    {
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        return decimal.TryParse(text, Styles, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    private JsonPlace PlaceOfItem(JsonElement item, int index) => new(item, $"{Path}[{index}]", Source);

    private InputException NotANumber() =>
        Fault(
            InputDiagnostics.InvalidValue,
            $"{QuotedText} is not a number. Write one such as 12 or 7.5, and 0 where there is no work."
        );
}
