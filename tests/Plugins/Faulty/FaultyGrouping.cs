namespace Faulty;

/// <summary>Gives each kind of wrong grouping, which the host must catch.</summary>
[ExportGrouping("faulty-groups", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "throw", "How to go wrong.")]
public sealed class FaultyGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context)
    {
        var allJobs = Enumerable.Range(0, context.Instance.JobCount);
        int[] firstJob = [0];
        return context.Options.Get<string>("fault") switch
        {
            "null" => null,
            "loses" => new([allJobs.Skip(1)]),
            "repeats" => new([allJobs, firstJob]),
            "bad-candidate" => new([allJobs]) { Stretch = context.Evaluate(new JobGroups([firstJob])) },
            "nan-stretch" => new([allJobs]) { Stretch = double.NaN },
            "false-stretch" => new([allJobs]) { Stretch = 1 },
            _ => throw new InvalidOperationException("out of luck"),
        };
    }
}
