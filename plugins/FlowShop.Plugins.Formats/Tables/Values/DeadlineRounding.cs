namespace FlowShop.Plugins.Formats;

/// <summary>Converts the times of a shop with deadlines, so that rounding alone makes no job miss one.</summary>
/// <remarks>
/// Ten minutes in hours do not end. Rounded to the nearest, six of them are more than an hour, and the shop would be
/// "proven" to have no allowed order. So work and releases are rounded down, and deadlines up.
/// </remarks>
internal static class DeadlineRounding
{
    private const int Places = 6;
    private const int SecondsPerMinute = 60;

    /// <summary>A duration is read as minutes to four places, which give back its seconds to two.</summary>
    private const int PlacesOfSeconds = 2;

    public static bool AppliesTo(ReadOptions request) =>
        request.DeadlineColumn is { } column && !NoneKeyword.Matches(column);

    /// <summary>The length of a duration such as 0:00:40, from the rounded minutes that it was read as.</summary>
    public static decimal SecondsOf(decimal minutes) => decimal.Round(minutes * SecondsPerMinute, PlacesOfSeconds);

    /// <summary>Work or a release in another unit. It stays as it is unless both units are known.</summary>
    public static decimal Down(decimal value, TimeSpan? from, TimeSpan? to) =>
        Convert(value, from, to, MidpointRounding.ToNegativeInfinity);

    /// <summary>A deadline in another unit. It stays as it is unless both units are known.</summary>
    public static decimal Up(decimal value, TimeSpan? from, TimeSpan? to) =>
        Convert(value, from, to, MidpointRounding.ToPositiveInfinity);

    private static decimal Convert(decimal value, TimeSpan? from, TimeSpan? to, MidpointRounding direction)
    {
        if (from is null || to is null || from == to)
        {
            return value;
        }

        // Dividing last keeps a result that does end exact.
        var converted = value * (decimal)from.Value.TotalSeconds / (decimal)to.Value.TotalSeconds;
        return decimal.Round(converted, Places, direction);
    }
}
