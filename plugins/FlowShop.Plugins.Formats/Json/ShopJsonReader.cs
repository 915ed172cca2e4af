namespace FlowShop.Plugins.Formats;

/// <summary>Reads a shop in FlowShop's own JSON. <see cref="ShopJson"/> says how to add a rule.</summary>
internal sealed partial class ShopJsonReader
{
    private readonly JsonPlace _root;
    private readonly ReaderContext _context;
    private readonly JsonPlace _jobs;
    private readonly List<string> _machineNames;
    private readonly InstanceBuilder _builder;

    private ShopJsonReader(JsonPlace root, ReaderContext context, JsonPlace jobs, List<string> machineNames)
    {
        _root = root;
        _context = context;
        _jobs = jobs;
        _machineNames = machineNames;
        _builder = new InstanceBuilder(machineNames);
    }

    public static Instance Read(JsonPlace root, ReaderContext context)
    {
        RequireKnownVersion(root);
        RefuseUnknownKeys(root, ShopJson.ShopKeys);

        var machines = RequiredMember(root, "machines");
        var jobs = RequiredMember(root, "jobs");
        InputLimits.CheckOperations(context, (long)jobs.Length * machines.Length);
        return new ShopJsonReader(root, context, jobs, machines.ReadNames()).ReadShop();
    }

    private Instance ReadShop()
    {
        _builder.Name = _root.Member("name")?.ReadName() ?? Path.GetFileNameWithoutExtension(_context.Source);
        _builder.Locator = CreateLocator(_context.Source, _jobs.Path);

        ReadSwitches();
        ReadClock();
        ReadCutTimes();
        ReadJobs();
        ReadSetups();
        ReadConstraints();
        ReadCalendar();
        ReadTransport();
        ReadProgress();
        return _builder.Build();
    }

    private void ReadJobs()
    {
        var times = new decimal[_machineNames.Count];
        foreach (var (job, item) in _jobs.Items().Index())
        {
            _context.CancellationToken.ThrowIfCancellationRequested();
            RefuseUnknownKeys(item, ShopJson.JobKeys);

            RequiredMember(item, "times").ReadNumbers(times, noun: "machine");
            var name = item.Member("name")?.ReadName();
            var weight = item.Member("weight")?.ReadNumber() ?? 1;
            item.Store(() => _builder.AddJob(name, times, weight));

            ReadRelease(item, job);
            ReadDueDate(item, job);
            ReadFamily(item, job);
            ReadAttributes(item, job);
        }
    }

    /// <summary>The shop keeps its locator, so this holds only strings, and not the document or the context.</summary>
    private static Func<int?, int?, Location?> CreateLocator(string source, string jobsPath) =>
        (job, machine) =>
        {
            if (job is null)
            {
                return new Location { File = source };
            }

            var jobPath = $"{jobsPath}[{job}]";
            return new Location { File = source, Cell = machine is null ? jobPath : $"{jobPath}.times[{machine}]" };
        };

    private static void RequireKnownVersion(JsonPlace root)
    {
        var version = RequiredMember(root, "formatVersion");
        if (version.ReadNumber() != ShopJson.FormatVersion)
        {
            throw version.Fault(
                InputDiagnostics.UnknownLayout,
                $"The formatVersion is {version.ReadName()}, and this FlowShop reads {ShopJson.FormatVersion}. "
                    + "Use a newer FlowShop."
            );
        }
    }

    private static JsonPlace RequiredMember(JsonPlace owner, string key) =>
        owner.Member(key)
        ?? throw owner.Fault(
            InputDiagnostics.UnknownLayout,
            $"'{key}' is missing. Add it; shop.schema.json has the form."
        );

    /// <summary>An unknown key may be a rule. If it were skipped, the plan could break that rule.</summary>
    private static void RefuseUnknownKeys(JsonPlace owner, string[] knownKeys)
    {
        foreach (var member in owner.Members())
        {
            if (!knownKeys.Contains(member.Key.Trim(), StringComparer.OrdinalIgnoreCase))
            {
                throw member.Place.Fault(
                    InputDiagnostics.UnknownLayout,
                    $"The key {Quoting.Quote(member.Key)} is unknown. Use only {Quoting.List(knownKeys)}."
                );
            }
        }
    }
}
