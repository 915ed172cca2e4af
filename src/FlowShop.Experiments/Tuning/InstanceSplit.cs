namespace FlowShop.Experiments;

/// <summary>Keeps the instances of a race apart from those of its test.</summary>
/// <param name="Training">The instances of the race.</param>
/// <param name="Test">The instances of the test.</param>
internal sealed record InstanceSplit(List<ResolvedInstance> Training, List<ResolvedInstance> Test)
{
    /// <summary>One instance in this many is held back, if that is enough for a verdict.</summary>
    private const int OneIn = 3;

    /// <exception cref="InputException">An instance is on both sides.</exception>
    public static InstanceSplit AsGiven(IReadOnlyList<ResolvedInstance> training, IReadOnlyList<ResolvedInstance> test)
    {
        var raced = training.Select(instance => instance.Hash).ToHashSet();
        if (test.FirstOrDefault(instance => raced.Contains(instance.Hash)) is { } shared)
        {
            throw ExperimentErrors.Invalid(
                $"'{shared.Name}' is among both the instances and the test, which would flatter the result. "
                    + "Remove it from one."
            );
        }

        return new InstanceSplit([.. training], [.. test]);
    }

    /// <summary>Holds back instances that are evenly spaced in the list, so that both sides have every size.</summary>
    /// <param name="all">The instances.</param>
    /// <param name="neededForVerdict">The test gets this many, unless that is more than half.</param>
    /// <exception cref="InputException">There is only one instance.</exception>
    public static InstanceSplit HoldBack(IReadOnlyList<ResolvedInstance> all, int neededForVerdict)
    {
        if (all.Count < 2)
        {
            throw ExperimentErrors.Invalid(
                "One instance cannot be both raced and tested. List more, or give a 'test'."
            );
        }

        var count = Math.Min(Math.Max(all.Count / OneIn, neededForVerdict), all.Count / 2);
        var test = Enumerable.Range(0, count).Select(part => all[(int)((part + 0.5) * all.Count / count)]).ToList();
        return new InstanceSplit([.. all.Except(test)], test);
    }
}
