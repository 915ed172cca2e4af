namespace FlowShop.Testing;

/// <summary>The plugin under test did not do what its role requires.</summary>
internal sealed class ConformanceException(string message) : Exception(message)
{
    /// <summary>Fails the check unless the condition holds.</summary>
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new ConformanceException(otherwise);
        }
    }
}
