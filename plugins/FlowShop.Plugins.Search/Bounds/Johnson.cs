namespace FlowShop.Plugins.Search;

/// <summary>Johnson's rule, which gives the least makespan on two machines.</summary>
/// <remarks>
/// Jobs that are shorter on the first machine go first, by rising time on it. The others follow, by falling time on
/// the second machine. Mitten showed that the rule stays optimal if each job has a delay between the machines, and the
/// delay is added to both its times.
/// </remarks>
internal static class Johnson
{
    /// <summary>A job's sort key. Rising keys give Johnson's order.</summary>
    /// <param name="first">The job's time on the first machine.</param>
    /// <param name="delay">The least time from its end on the first machine to its start on the second.</param>
    /// <param name="second">Its time on the second machine.</param>
    public static long Key(long first, long delay, long second) =>
        first < second ? first + delay : long.MaxValue - (second + delay);

    /// <summary>An optimal order for a shop of two machines.</summary>
    public static int[] Order(Instance instance)
    {
        return [.. Enumerable.Range(0, instance.JobCount).OrderBy(KeyOf)];

        long KeyOf(int job) => Key(instance.Time(job, 0), delay: 0, instance.Time(job, 1));
    }
}
