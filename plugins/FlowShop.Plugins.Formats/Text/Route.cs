namespace FlowShop.Plugins.Formats;

/// <summary>The machines' numbers that a text file lists for one job, in the order in which it visits them.</summary>
/// <remarks>A route is a list as it was read, with null for a word that is no whole number.</remarks>
internal static class Route
{
    /// <summary>The route in a line of machine-and-time pairs.</summary>
    public static long?[] OfPairs(TextInput input, Line line) =>
        [.. input.AsWholeNumbers(line).Where((_, index) => index % 2 == 0)];

    /// <summary>Whether the numbers name each machine once, counting either from 0 or from 1.</summary>
    public static bool IsValid(IReadOnlyList<long?> route)
    {
        var expected = route.Min();
        if (expected is not (0 or 1))
        {
            return false;
        }

        foreach (var number in route.Order())
        {
            if (number != expected)
            {
                return false;
            }

            expected++;
        }

        return true;
    }
}
