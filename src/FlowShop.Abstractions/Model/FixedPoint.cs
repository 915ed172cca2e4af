using System.Globalization;
using System.Runtime.InteropServices;

namespace FlowShop;

/// <summary>A list of non-negative decimals held as integers on one scale, which grows finer as the values need.</summary>
/// <param name="noun">What the values are, for messages.</param>
internal sealed class FixedPoint(string noun)
{
    /// <summary>A cost has the places of a time and of a weight together, and a decimal holds 28.</summary>
    public const int MaxDecimals = 12;

    private readonly List<long> _values = [];
    private long _unit = 1;
    private long _total;

    public int Decimals { get; private set; }

    public static decimal ToDecimal(long scaled, int decimals)
    {
        for (; decimals > 0 && scaled % 10 == 0; decimals--)
        {
            scaled /= 10;
        }

        var size = (ulong)Int128.Abs(scaled);
        return new decimal((int)size, (int)(size >> 32), 0, scaled < 0, (byte)decimals);
    }

    public int Count => _values.Count;

    public static InputException PastLimit(string subject) =>
        new(
            InputDiagnostics.PastLimit,
            $"{subject}, with their decimal points removed, passes the limit of 10^18 for exact arithmetic. Use larger units or fewer decimal places."
        );

    public void Reserve(int count) => _values.EnsureCapacity(count);

    /// <summary>Truncates the list, or pads it with zeros.</summary>
    public void Resize(int count)
    {
        var before = _values.Count;
        for (var index = count; index < before; index++)
        {
            _total -= _values[index];
        }

        CollectionsMarshal.SetCount(_values, count);
        CollectionsMarshal.AsSpan(_values)[Math.Min(before, count)..].Clear();
    }

    /// <summary>Stores a value, or says why it cannot be stored exactly.</summary>
    public (DiagnosticDescriptor Descriptor, string Message)? TrySet(int index, decimal value)
    {
        if (value < 0)
        {
            return (InputDiagnostics.InvalidValue, $"The {noun} {Show(value)} is negative. Use zero or more.");
        }

        var decimals = value.Scale <= Decimals ? Decimals : Math.Max(Decimals, PlacesOf(value));
        if (decimals > MaxDecimals)
        {
            return (
                InputDiagnostics.PastLimit,
                $"The {noun} {Show(value)} has more decimal places than the limit of {MaxDecimals}. Round it."
            );
        }

        long finer = 1;
        for (var places = Decimals; places < decimals; places++)
        {
            finer *= 10;
        }

        var scaled =
            value > Instance.MaxCost / (_unit * finer) ? Instance.MaxCost + 1 : (long)(value * (_unit * finer));
        var others = _total - _values[index];
        if (scaled > Instance.MaxCost || others > (Instance.MaxCost - scaled) / finer)
        {
            return (
                InputDiagnostics.PastLimit,
                $"With the {noun} {Show(value)}, the sum of all {noun}s, with their decimal points removed, passes the limit of 10^18 for exact arithmetic. "
                    + "Use larger units or fewer decimal places."
            );
        }

        for (var other = 0; finer > 1 && other < _values.Count; other++)
        {
            _values[other] *= finer;
        }

        (_values[index], _total, _unit, Decimals) = (scaled, (others * finer) + scaled, _unit * finer, decimals);
        return null;
    }

    /// <summary>The values on a scale that is at least as fine as their own.</summary>
    public long[] ToArray(int decimals)
    {
        long[] values = [.. _values];
        for (var (places, total) = (Decimals, _total); places < decimals; places++)
        {
            total =
                total <= Instance.MaxCost / 10
                    ? total * 10
                    : throw PastLimit($"At {decimals} decimal places, the sum of all {noun}s");
            for (var index = 0; index < values.Length; index++)
            {
                values[index] *= 10;
            }
        }

        return values;
    }

    private static int PlacesOf(decimal value)
    {
        int places = value.Scale;
        while (places > 0 && decimal.Round(value, places - 1) == value)
        {
            places--;
        }

        return places;
    }

    private static string Show(decimal value) => value.ToString(CultureInfo.InvariantCulture);
}
