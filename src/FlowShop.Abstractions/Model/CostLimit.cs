namespace FlowShop;

/// <summary>Finds out, without overflow, whether a number passes <see cref="Instance.MaxCost"/>.</summary>
/// <remarks>
/// All operands are zero or more. Int128 would be simpler, but code that uses it is not compiled ahead of time.
/// </remarks>
internal static class CostLimit
{
    /// <summary>Stands for any number above the limit.</summary>
    public const long Passed = Instance.MaxCost + 1;

    /// <summary><c>sum + term</c>, or <see cref="Passed"/>.</summary>
    public static long Add(long sum, long term) => AddProduct(sum, 1, term);

    /// <summary><c>sum + first × second</c>, or <see cref="Passed"/>.</summary>
    public static long AddProduct(long sum, long first, long second)
    {
        var room = Passed - sum;
        var passesLimit = second > 0 && first > room / second;
        return passesLimit ? Passed : sum + (first * second);
    }

    /// <summary>The error for a shop whose numbers pass the limit.</summary>
    /// <param name="subject">Which sum passes it, as the start of a sentence.</param>
    public static InputException Refusal(string subject) =>
        new(
            InputDiagnostics.PastLimit,
            $"{subject}, with their decimal points removed, passes the limit of 10^18 for exact arithmetic. "
                + "Use larger units or fewer decimal places."
        );
}
