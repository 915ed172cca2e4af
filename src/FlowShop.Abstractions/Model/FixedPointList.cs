using System.Globalization;
using System.Runtime.InteropServices;

namespace FlowShop;

/// <summary>A list of decimals of zero or more, held exactly as integers on one scale.</summary>
/// <remarks>
/// The list 2, 0.5 is held as 20, 5 with one decimal place. Storing 0.25 in it then makes all three ten times larger.
/// The integers never add up to more than <see cref="Instance.MaxCost"/>.
/// </remarks>
/// <param name="noun">What the values are, for messages.</param>
internal sealed class FixedPointList(string noun)
{
    /// <summary>A cost has the places of a time and of a weight together, and a decimal holds 28.</summary>
    private const int MaxDecimals = 12;

    private readonly List<long> _scaled = [];

    /// <summary>Ten to the power of <see cref="Decimals"/>.</summary>
    private long _scale = 1;

    private long _sum;

    /// <summary>The decimal places that the integers stand for.</summary>
    public int Decimals { get; private set; }

    public int Count => _scaled.Count;

    public void Reserve(int count) => _scaled.EnsureCapacity(count);

    /// <summary>Truncates the list, or pads it with zeros.</summary>
    public void Resize(int count)
    {
        var oldCount = _scaled.Count;
        for (var index = count; index < oldCount; index++)
        {
            _sum -= _scaled[index];
        }

        CollectionsMarshal.SetCount(_scaled, count);
        if (count > oldCount)
        {
            CollectionsMarshal.AsSpan(_scaled)[oldCount..].Clear();
        }
    }

    /// <summary>Stores a value and returns null, or says why it cannot be held exactly and changes nothing.</summary>
    public Diagnostic? TrySet(int index, decimal value)
    {
        if (value < 0)
        {
            return Negative(value);
        }

        var decimals = DecimalsNeededWith(value);
        if (decimals > MaxDecimals)
        {
            return TooManyDecimals(value);
        }

        var growth = PowerOfTen(decimals - Decimals);
        var newScale = _scale * growth;
        if (value > Instance.MaxCost / newScale)
        {
            return SumTooLarge(value);
        }

        var scaledValue = (long)(value * newScale);
        var sumOfOthers = _sum - _scaled[index];
        if (sumOfOthers > (Instance.MaxCost - scaledValue) / growth)
        {
            return SumTooLarge(value);
        }

        if (growth > 1)
        {
            MultiplyAll(CollectionsMarshal.AsSpan(_scaled), growth);
        }

        _scaled[index] = scaledValue;
        _sum = (sumOfOthers * growth) + scaledValue;
        _scale = newScale;
        Decimals = decimals;
        return null;
    }

    /// <summary>The values as integers with this many decimal places, which are at least the list's own.</summary>
    /// <exception cref="InputException">Their sum would pass the limit.</exception>
    public long[] ToArray(int decimals)
    {
        var growth = GrowthTo(decimals);
        long[] values = [.. _scaled];
        if (growth > 1)
        {
            MultiplyAll(values, growth);
        }

        return values;
    }

    /// <summary>A value as an integer with the list's own decimal places.</summary>
    public long ScaledAt(int index) => _scaled[index];

    /// <summary>What the list's integers are multiplied by to have this many decimal places.</summary>
    /// <exception cref="InputException">Their sum would pass the limit.</exception>
    public long GrowthTo(int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(decimals, Decimals);
        var growth = PowerOfTen(decimals - Decimals);
        if (_sum > Instance.MaxCost / growth)
        {
            throw CostLimit.Refusal($"At {decimals} decimal places, the sum of all {noun}s");
        }

        return growth;
    }

    private static long PowerOfTen(int exponent)
    {
        long power = 1;
        for (var step = 0; step < exponent; step++)
        {
            power *= 10;
        }

        return power;
    }

    private static void MultiplyAll(Span<long> values, long factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }

    private static string Show(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The places that the list needs to hold this value too. Trailing zeros do not count.</summary>
    private int DecimalsNeededWith(decimal value)
    {
        int places = value.Scale;
        while (places > Decimals && decimal.Round(value, places - 1) == value)
        {
            places--;
        }

        return Math.Max(Decimals, places);
    }

    private Diagnostic Negative(decimal value) =>
        new(InputDiagnostics.InvalidValue, $"The {noun} {Show(value)} is negative. Use zero or more.");

    private Diagnostic TooManyDecimals(decimal value) =>
        new(
            InputDiagnostics.PastLimit,
            $"The {noun} {Show(value)} has more decimal places than the limit of {MaxDecimals}. Round it."
        );

    private Diagnostic SumTooLarge(decimal value) =>
        CostLimit.Refusal($"With the {noun} {Show(value)}, the sum of all {noun}s").Diagnostic;
}
