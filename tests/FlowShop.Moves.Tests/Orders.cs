namespace FlowShop.Tests;

/// <summary>Working orders on chosen lanes. Vectors that the processor lacks are emulated.</summary>
internal static class Orders
{
    /// <summary>No vectors, and a lane that holds any cost.</summary>
    public static LaneChoice Scalar { get; } = new(VectorBits: 0, LaneBits: 64);

    public static int[] Listed(Instance shop) => [.. Enumerable.Range(0, shop.JobCount)];

    public static LaneChoice LanesFor(Instance shop, Objective objective, int vectorBits) =>
        LaneChoice.For(KernelChoice.LargestValue(shop, objective), vectorBits);

    /// <summary>An empty order with the fastest kernel.</summary>
    public static WorkingOrder On(Instance shop, Objective objective, LaneChoice lanes) =>
        new(KernelChoice.Fastest(shop, objective, vectorBits: 0) with { Lanes = lanes });
}
