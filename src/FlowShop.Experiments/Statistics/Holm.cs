namespace FlowShop.Experiments;

/// <summary>Holm's correction, which keeps the chance of any false finding among several tests within alpha.</summary>
/// <remarks>
/// Of k p-values, the smallest is multiplied by k, the next by k − 1, and so on. None may end below the one before it,
/// nor above 1.
/// </remarks>
internal static class Holm
{
    /// <returns>The adjusted p-value of each test, at the same index.</returns>
    public static double[] Adjust(IReadOnlyList<double> pValues)
    {
        var adjusted = new double[pValues.Count];
        var testsLeft = pValues.Count;
        var previous = 0.0;
        foreach (var test in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]))
        {
            adjusted[test] = Math.Clamp(testsLeft * pValues[test], previous, 1);
            previous = adjusted[test];
            testsLeft--;
        }

        return adjusted;
    }
}
