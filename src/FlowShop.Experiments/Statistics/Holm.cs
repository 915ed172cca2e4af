namespace FlowShop.Experiments;

/// <summary>Holm's correction, which keeps the chance of any false finding among several tests within alpha.</summary>
internal static class Holm
{
    /// <summary>The adjusted p-values, in the given order.</summary>
    public static double[] Adjust(IReadOnlyList<double> pValues)
    {
        var (adjusted, highest) = (new double[pValues.Count], 0.0);
        foreach (var (place, test) in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]).Index())
        {
            adjusted[test] = highest = Math.Clamp((pValues.Count - place) * pValues[test], highest, 1);
        }

        return adjusted;
    }
}
