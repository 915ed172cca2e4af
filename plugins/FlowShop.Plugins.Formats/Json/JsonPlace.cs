using System.Globalization;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>A JSON value and the path to it, such as <c>jobs[2].times</c>, which stands in messages for a cell.</summary>
internal sealed record JsonPlace(JsonElement Value, string Path, string Source)
{
    public bool IsList => Value.ValueKind == JsonValueKind.Array;

    public int Length => IsList ? Value.GetArrayLength() : 0;

    public IEnumerable<(string Name, JsonPlace Place)> Members =>
        Value.ValueKind == JsonValueKind.Object
            ? Value
                .EnumerateObject()
                .Select(member =>
                    (
                        member.Name,
                        new JsonPlace(member.Value, Path.Length == 0 ? member.Name : $"{Path}.{member.Name}", Source)
                    )
                )
            : [];

    public IEnumerable<JsonPlace> Items =>
        IsList
            ? Value.EnumerateArray().Select((item, index) => new JsonPlace(item, $"{Path}[{index}]", Source))
            : throw Fault(InputDiagnostics.InvalidValue, $"{Shown} is not a list. Write it in square brackets.");

    public Location Location => new() { File = Source, Cell = Path.Length == 0 ? null : Path };

    public string Name =>
        Value.ValueKind switch
        {
            JsonValueKind.String => Value.GetString()!,
            JsonValueKind.Number => Value.GetRawText(),
            _ => throw Fault(InputDiagnostics.InvalidName, $"{Shown} is not a name. Write a text."),
        };

    public decimal Number =>
        NumberIn(Value)
        ?? throw Fault(
            InputDiagnostics.InvalidValue,
            $"{Shown} is not a number. Write one such as 12 or 7.5, and 0 where there is no work."
        );

    private string Shown => Requests.Quote(Value.GetRawText());

    /// <summary>In any letter case. Null stands for no member.</summary>
    public JsonPlace? Member(string name) =>
        Members
            .FirstOrDefault(member =>
                member.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)
                && member.Place.Value.ValueKind != JsonValueKind.Null
            )
            .Place;

    /// <summary>Reads a list of exactly as many numbers as there is room for.</summary>
    public void ReadNumbers(Span<decimal> numbers, string each)
    {
        if (!IsList || Length != numbers.Length)
        {
            throw Fault(
                InputDiagnostics.WrongCount,
                $"This has {Length} values where a list of {numbers.Length} is needed. Give one for each {each}."
            );
        }

        var index = 0;
        foreach (var item in Value.EnumerateArray())
        {
            numbers[index] = NumberIn(item) ?? new JsonPlace(item, $"{Path}[{index}]", Source).Number;
            index++;
        }
    }

    /// <summary>Does something to the model, and gives its refusal this place.</summary>
    public void Store(Action store)
    {
        try
        {
            store();
        }
        catch (InputException refusal) when (refusal.Diagnostic.Location?.File is null)
        {
            throw Reading.At(refusal, Location);
        }
    }

    public InputException Fault(DiagnosticDescriptor descriptor, string message) => new(descriptor, message, Location);

    private static decimal? NumberIn(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number when value.TryGetInt64(out var whole) => whole,
            JsonValueKind.Number when value.TryGetDecimal(out var exact) && exact != 0 && exact.Scale <= 12 => exact,
            JsonValueKind.Number => Spelt.Of(value.GetRawText()).ByPoint,
            JsonValueKind.String
                when decimal.TryParse(
                    value.GetString(),
                    NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out var quoted
                ) => quoted,
            _ => null,
        };
}
