namespace FlowShop;

/// <summary>Arithmetic on numbers of zero or more that stops just past the limit on costs, and so never overflows.</summary>
/// <remarks>Int128 would be simpler, but code that uses it is not compiled ahead of time.</remarks>
internal static class CappedCost
{
    /// <summary>Stands for any number above <see cref="Instance.MaxCost"/>.</summary>
    public const long PastLimit = Instance.MaxCost + 1;

    public static long Add(long sum, long term) => AddProduct(sum, 1, term);

    public static long AddProduct(long sum, long first, long second)
    {
        var room = PastLimit - sum;
        var passesLimit = second > 0 && first > room / second;
        return passesLimit ? PastLimit : sum + (first * second);
    }
}
