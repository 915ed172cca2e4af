using CsCheck;

namespace FlowShop.Tests;

/// <summary>What a <see cref="Line"/> knows of a job besides its processing times.</summary>
/// <param name="Weight">Its weight.</param>
/// <param name="Release">The earliest time at which it may start.</param>
/// <param name="Due">Its due date, if it has one.</param>
/// <param name="Family">The family that decides its setups.</param>
internal sealed record LineJob(long Weight, long Release, long? Due, int Family)
{
    /// <summary>Random facts for all the jobs of a line, whose times are multiplied by the scale.</summary>
    public static Gen<LineJob[]> Any(ShopRules rules, int jobCount, int familyCount, long scale)
    {
        // A negative draw becomes 0, so that several jobs are often released at the start.
        var hasReleases = rules.HasFlag(ShopRules.Releases);
        var anyRelease = Gen.Long[-40, 30 * jobCount].Select(draw => hasReleases ? Math.Max(0, draw) * scale : 0);
        var anyDue = Gen.Long[-50, 60 * jobCount].Select(draw => draw * scale);
        var anyWeight = Gen.Long[0, 9];
        var anyFamily = Gen.Int[0, familyCount - 1];

        var anyJob = Gen.Select(anyWeight, anyRelease, anyDue, anyFamily, (weight, release, due, family) =>
            new LineJob(weight, release, due, family)
        );
        return anyJob.Array[jobCount].Select(WithoutEveryFourthDueDate);
    }

    /// <summary>How long after its due date the job would end. A job with no due date is never late.</summary>
    public long TardinessAt(long end) => Due is { } due ? Math.Max(0, end - due) : 0;

    private static LineJob[] WithoutEveryFourthDueDate(LineJob[] jobs) =>
        [.. jobs.Select((job, index) => index % 4 == 3 ? job with { Due = null } : job)];
}
