using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>One of several shares of an experiment, which take about equal time.</summary>
/// <remarks>The runs of one instance and seed stay in one share.</remarks>
/// <param name="Number">Which share, from 1.</param>
/// <param name="Count">How many shares there are.</param>
public sealed record Shard(int Number, int Count)
{
    private const int MostShards = 100_000;

    /// <summary>Reads <c>I/N</c>.</summary>
    /// <exception cref="InputException">The text is not of that form.</exception>
    public static Shard Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (
            text.Split('/') is not [var numberText, var countText]
            || !int.TryParse(numberText, CultureInfo.InvariantCulture, out var number)
            || !int.TryParse(countText, CultureInfo.InvariantCulture, out var count)
        )
        {
            throw InvalidShard(text);
        }

        var shard = new Shard(number, count);
        shard.RequireValid();
        return shard;
    }

    /// <summary>For example <c>2/8</c>.</summary>
    public override string ToString() => $"{Number}/{Count}";

    internal void RequireValid()
    {
        if (Number < 1 || Number > Count || Count > MostShards)
        {
            throw InvalidShard(ToString());
        }
    }

    private static InputException InvalidShard(string text) =>
        new(
            HostDiagnostics.InvalidRequest,
            $"A shard cannot be '{text}'. Write I/N with I from 1 to N and N at most {MostShards}, such as 2/8."
        );
}
