using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>A key and its value in an experiment's file. It reads the value as a type, or says what is wrong.</summary>
/// <param name="File">The file's path, for messages.</param>
/// <param name="Key">The key as the user spelled it, for messages.</param>
/// <param name="Value">The value.</param>
internal sealed record JsonField(string File, string Key, JsonElement Value)
{
    public bool IsList => Value.ValueKind == JsonValueKind.Array;

    /// <summary>Which of the known keys this one is; null if none.</summary>
    /// <remarks>
    /// Both <c>timeLimit</c>, as in results, and <c>time-limit</c>, as on the command line, are taken.
    /// </remarks>
    public string? MatchKey(IEnumerable<string> knownKeys)
    {
        var key = WithoutSeparators(Key);
        return knownKeys.FirstOrDefault(known =>
            WithoutSeparators(known).Equals(key, StringComparison.OrdinalIgnoreCase)
        );
    }

    /// <summary>The items of a list, each under this key. Any other value counts as a list of one.</summary>
    public IEnumerable<JsonField> Items() =>
        IsList ? Value.EnumerateArray().Select(item => this with { Value = item }) : [this];

    /// <summary>The members of an object.</summary>
    /// <param name="subject">What a message calls the object.</param>
    public List<JsonField> Members(string subject)
    {
        if (Value.ValueKind != JsonValueKind.Object)
        {
            throw Error($"{subject} must be an object of names and values. Write it as {{ \"name\": ... }}.");
        }

        var members = new List<JsonField>();
        foreach (var member in Value.EnumerateObject())
        {
            members.Add(new JsonField(File, Unescape(() => member.Name), member.Value));
        }

        foreach (var (key, count) in members.CountBy(member => member.Key, StringComparer.OrdinalIgnoreCase))
        {
            if (count > 1)
            {
                throw Error($"{subject} has the key '{key}' twice. Remove one.");
            }
        }

        return members;
    }

    /// <summary>The members of <c>options</c>, each keyed <c>PLUGIN.OPTION</c>.</summary>
    /// <remarks>Both <c>"beam.memory": 256</c> and <c>"beam": { "memory": 256 }</c> are taken.</remarks>
    public IEnumerable<JsonField> OptionFields()
    {
        foreach (var field in Members("'options'"))
        {
            var namesAnOption = field.Key.Contains('.', StringComparison.Ordinal);
            if (namesAnOption)
            {
                yield return field;
                continue;
            }

            foreach (var option in field.Members($"The options of '{field.Key}'"))
            {
                yield return option with
                {
                    Key = $"{field.Key}.{option.Key}",
                };
            }
        }
    }

    /// <summary>A string, or the text of a number or a truth value.</summary>
    public string AsText() => AsExactText().Trim();

    /// <summary>As <see cref="AsText"/>, with any spaces around it.</summary>
    public string AsExactText() =>
        Value.ValueKind switch
        {
            JsonValueKind.String => Unescape(() => Value.GetString()!),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => Value.GetRawText(),
            _ => throw Error(
                $"'{Key}' has {Identifier.Of(Value.ValueKind)} where it needs a single value. "
                    + "Give it a text or a number."
            ),
        };

    public List<string> AsTexts() => [.. Items().Select(item => item.AsText())];

    public bool AsBoolean()
    {
        if (!bool.TryParse(AsText(), out var isTrue))
        {
            throw InvalidValue("Use true or false.");
        }

        return isTrue;
    }

    public double AsNumber()
    {
        var number = InvariantText.ParseNumber(AsText())
            ?? throw InvalidValue("Give a number, with a point for decimals and no unit.");
        return (double)number;
    }

    public long AsWholeNumber()
    {
        var number = InvariantText.ParseNumber(AsText());
        if (number is not (>= long.MinValue and <= long.MaxValue) || !decimal.IsInteger(number.Value))
        {
            throw InvalidValue("Give a whole number.");
        }

        return (long)number.Value;
    }

    /// <summary>
    /// A number that is too large for the type is cut down, and is then still refused as out of range.
    /// </summary>
    public int AsInt32() => int.CreateSaturating(AsWholeNumber());

    /// <inheritdoc cref="AsInt32"/>
    public TimeSpan AsSeconds() => TimeSpan.FromSeconds(Math.Clamp(AsNumber(), 0, int.MaxValue));

    public TEnum AsChoice<TEnum>()
        where TEnum : struct, Enum
    {
        var text = AsText();
        return Identifier.Parse<TEnum>(text) ?? throw InvalidValue(Spelling.Suggest(text, Identifier.All<TEnum>()));
    }

    /// <summary>An error that quotes the key and the value, and then says what to write instead.</summary>
    public InputException InvalidValue(string remedy) => Error($"'{Key}' cannot be '{AsText()}'. {remedy}");

    public InputException Error(string message) => ExperimentErrors.Invalid(message, File);

    private static string WithoutSeparators(string key) =>
        key.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal).Trim();

    /// <summary>The parser accepts a bad escape, and throws only when the string is asked for.</summary>
    private string Unescape(Func<string> getString)
    {
        try
        {
            return getString();
        }
        catch (InvalidOperationException)
        {
            throw Error("A text has half of a surrogate pair. Remove that \\u escape.");
        }
    }
}
