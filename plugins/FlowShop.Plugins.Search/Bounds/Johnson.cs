namespace FlowShop.Plugins.Search;

/// <summary>Johnson's rule, which is optimal for two machines; also, by Mitten, where each job has a delay between them.</summary>
internal static class Johnson
{
    /// <summary>Jobs that are shorter on the first machine go first, shortest first. The others follow, longest on the second machine first.</summary>
    /// <returns>A key to sort by.</returns>
    public static long Key(long first, long delay, long second) =>
        first < second ? first + delay : long.MaxValue - (second + delay);

    public static int[] Order(Instance instance) =>
        [
            .. Enumerable
                .Range(0, instance.JobCount)
                .OrderBy(job => Key(instance.Time(job, 0), 0, instance.Time(job, 1))),
        ];
}
