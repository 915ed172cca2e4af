using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>One of several shares of an experiment, which take about equal time. The runs of one instance and seed stay in one share.</summary>
/// <param name="Number">Which share, from 1.</param>
/// <param name="Count">How many shares there are.</param>
public sealed record Shard(int Number, int Count)
{
    internal const int MostShares = 100_000;

    /// <summary>Reads <c>I/N</c>.</summary>
    /// <exception cref="InputException">The text is not of that form.</exception>
    public static Shard Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return
            text.Split('/') is [var first, var second]
            && int.TryParse(first, CultureInfo.InvariantCulture, out var number)
            && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
            ? new Shard(number, count).Checked()
            : throw Fault(text);
    }

    /// <summary>For example <c>2/8</c>.</summary>
    public override string ToString() => $"{Number}/{Count}";

    internal Shard Checked() => Number >= 1 && Number <= Count && Count <= MostShares ? this : throw Fault(ToString());

    private static InputException Fault(string text) =>
        new(
            HostDiagnostics.InvalidRequest,
            $"A shard cannot be '{text}'. Write I/N with I from 1 to N and N at most {MostShares}, such as 2/8."
        );
}
