namespace FlowShop.Plugins.Formats;

/// <summary>Compares a total with the sum of its terms, when all may have been rounded for display.</summary>
internal static class RoundedSums
{
    /// <summary>The most that showing two decimals changes a number.</summary>
    private const double RoundingError = 0.005;

    /// <summary>
    /// The most terms whose rounding errors widen the tolerance. The errors of many terms mostly cancel out.
    /// </summary>
    private const int MostErrorsAllowedFor = 10;

    /// <summary>The relative error that adding doubles may cause.</summary>
    private const double RelativeNoise = 1e-12;

    /// <summary>Whether the two differ by no more than rounding can cause. Whole numbers must be equal.</summary>
    /// <param name="shown">The total in the table.</param>
    /// <param name="computed">The total of its terms.</param>
    /// <param name="roundedTerms">How many rounding errors may have added up in the computed one.</param>
    public static bool Agree(double shown, double computed, int roundedTerms)
    {
        // The shown total was rounded too, which adds one error.
        var errors = Math.Min(roundedTerms, MostErrorsAllowedFor) + 1;
        var areWhole = double.IsInteger(shown) && double.IsInteger(computed);
        var tolerance = areWhole ? 0 : RoundingError * errors;
        return Math.Abs(shown - computed) <= tolerance + (RelativeNoise * Math.Abs(shown));
    }
}
