namespace FlowShop.Plugins.Formats;

// Deadlines, precedence, and the first and last jobs.
internal sealed partial class ShopJsonReader
{
    /// <summary>Made at first use, since most shops name no job.</summary>
    private ILookup<string, int> JobsByName =>
        field ??= _jobs
            .Items()
            .Index()
            .ToLookup(job => job.Item.Member("name")?.ReadName() ?? $"{job.Index + 1}", job => job.Index);

    /// <summary>It comes after the jobs, since a job may name one that is listed later.</summary>
    private void ReadConstraints()
    {
        _builder.SetFirstJob(_root.Member("first") is { } first ? ReadJob(first) : null);
        _builder.SetLastJob(_root.Member("last") is { } last ? ReadJob(last) : null);
        foreach (var (job, item) in _jobs.Items().Index())
        {
            ReadDeadline(item, job);
            ReadPrecedence(item, job);
        }
    }

    private void ReadDeadline(JsonPlace item, int job)
    {
        if (item.Member("deadline") is { } deadline)
        {
            var time = deadline.ReadNumber() - _startDelay;
            deadline.Store(() => _builder.SetDeadline(job, time));
        }
    }

    private void ReadPrecedence(JsonPlace item, int job)
    {
        if (item.Member("after") is not { } after)
        {
            return;
        }

        foreach (var name in after.IsList ? after.Items() : [after])
        {
            _builder.AddPrecedence(before: ReadJob(name), after: job);
        }
    }

    private int ReadJob(JsonPlace place)
    {
        var name = place.ReadName();
        return JobsByName[name].FirstOrNull()
            ?? throw place.Fault(
                InputDiagnostics.InvalidName,
                $"{Quoting.Quote(name)} is no job of the shop. "
                    + $"Use one of {Quoting.List(JobsByName.Select(jobs => jobs.Key))}."
            );
    }
}
