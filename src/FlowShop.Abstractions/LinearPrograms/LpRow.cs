using System.Collections.Immutable;

namespace FlowShop;

/// <summary>The constraint <c>lower ≤ Σ coefficient × variable ≤ upper</c>. Immutable.</summary>
public sealed class LpRow
{
    /// <summary>Copies the terms. No variable may come twice.</summary>
    /// <exception cref="ArgumentException">
    /// The lists differ in length, a coefficient is not finite, or the bounds allow no value.
    /// </exception>
    public LpRow(
        ReadOnlySpan<int> variables,
        ReadOnlySpan<double> coefficients,
        double lower,
        double upper = double.PositiveInfinity
    )
    {
        Variables = [.. variables];
        Coefficients = [.. coefficients];
        Lower = lower;
        Upper = upper;

        var hasCoefficients = variables.Length == coefficients.Length && Coefficients.All(double.IsFinite);
        if (!hasCoefficients || !IsRange(lower, upper))
        {
            throw new ArgumentException(
                "A row needs a finite coefficient for each variable, and a lower bound that is at most its upper one."
            );
        }
    }

    /// <summary>The variables' numbers, from 0.</summary>
    public ImmutableArray<int> Variables { get; }

    /// <summary>Their coefficients.</summary>
    public ImmutableArray<double> Coefficients { get; }

    /// <summary>The least sum; may be negative infinity.</summary>
    public double Lower { get; }

    /// <summary>The greatest sum; may be infinity.</summary>
    public double Upper { get; }

    /// <summary>Whether some finite number lies between the bounds.</summary>
    internal static bool IsRange(double lower, double upper) =>
        lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity;
}
