namespace FlowShop;

// Releases, due dates and setups.
public sealed partial class InstanceBuilder
{
    private readonly FixedPoint _releases = new("release");
    private readonly FixedPoint _dueDates = new("due date");
    private readonly Dictionary<int, int> _dueSigns = [];
    private readonly Dictionary<int, string> _families = [];
    private readonly FixedPoint _setupTimes = new("setup");
    private readonly List<(string From, string To, int? Machine)> _setups = [];

    /// <summary>Whether there is blocking, no waiting, or skipping of zeros. The other rules follow from the numbers.</summary>
    public ShopRules Rules
    {
        get;
        set => field = value & RuleTables.AllSwitches;
    }

    /// <summary>What the times mean on the calendar.</summary>
    public Clock? Clock { get; set; }

    /// <summary>Starts from all that a shop has, to change it or to add jobs.</summary>
    /// <exception cref="ArgumentException">The shop has frozen jobs.</exception>
    public static InstanceBuilder From(Instance shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        var builder = shop.Rules.HasFlag(ShopRules.FrozenJobs)
            ? throw new ArgumentException(
                "A shop with frozen jobs cannot be built again. Start from the whole shop.",
                nameof(shop)
            )
            : new InstanceBuilder(shop.MachineNames)
            {
                Name = shop.Name,
                Rules = shop.Rules,
                Clock = shop.Clock,
                Locator = (job, machine) => job >= shop.JobCount ? null : shop.Locate(job, machine),
            };
        var (families, members) = (shop.FamilyNames, new Dictionary<int, int>());
        for (var job = 0; job < shop.JobCount; job++)
        {
            builder
                .AddJob(
                    shop.JobNames[job],
                    Array.ConvertAll(shop.TimesOf(job).ToArray(), shop.ToTime),
                    shop.ToWeight(shop.Weights[job])
                )
                .SetRelease(job, shop.ToTime(shop.ReleaseTick(job)))
                .SetDue(job, shop.DueTick(job) is { } due ? shop.ToTime(due) : null)
                .SetFamily(job, families.ElementAtOrDefault(shop.FamilyOf(job)));
            members[shop.FamilyOf(job)] = job;
        }

        foreach (
            var (from, to) in from before in members
            where shop.Rules.HasFlag(ShopRules.Setups)
            from after in members
            select (before, after)
        )
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                builder.SetSetup(
                    families[from.Key],
                    families[to.Key],
                    shop.ToTime(shop.SetupTicksBetween(from.Value, to.Value)[machine]),
                    machine
                );
            }
        }

        return builder;
    }

    /// <summary>Sets the time before which a job does not start.</summary>
    public InstanceBuilder SetRelease(int job, decimal time) => Store(_releases, job, time);

    /// <summary>Sets the time by which a job should end: negative if it is overdue from the start, and null for none.</summary>
    public InstanceBuilder SetDue(int job, decimal? time)
    {
        Store(_dueDates, job, Math.Abs(time ?? 0));
        _dueSigns.Remove(job);
        if (time is not null)
        {
            _dueSigns[job] = time < 0 ? -1 : 1;
        }

        return this;
    }

    /// <summary>Puts a job in a family, whose jobs share their setups. With none, its family is its own name.</summary>
    public InstanceBuilder SetFamily(int job, string? family)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)job, (uint)_jobNames.Count, nameof(job));
        _families.Remove(job);
        if (!string.IsNullOrWhiteSpace(family))
        {
            _families[job] = family;
        }

        return this;
    }

    /// <summary>Sets the time that a machine needs between two jobs. What is not set is 0.</summary>
    /// <param name="from">The family of the job before. <see cref="Build"/> refuses one that no job has.</param>
    /// <param name="to">The family of the job after.</param>
    /// <param name="time">The time.</param>
    /// <param name="machine">The machine; null for all.</param>
    public InstanceBuilder SetSetup(string from, string to, decimal time, int? machine = null)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)(machine ?? 0),
            (uint)_machineNames.Length,
            nameof(machine)
        );
        _setupTimes.Resize(_setups.Count + 1);
        if (_setupTimes.TrySet(_setups.Count, time) is { } fault)
        {
            throw new InputException(
                fault.Descriptor,
                fault.Message,
                machine is { } named ? new Location { Machine = _machineNames[named] } : null
            );
        }

        _setups.Add((from, to, machine));
        return this;
    }

    private InstanceBuilder Store(FixedPoint values, int job, decimal value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)job, (uint)_jobNames.Count, nameof(job));
        values.Resize(_jobNames.Count);
        return values.TrySet(job, value) is { } fault
            ? throw new InputException(fault.Descriptor, fault.Message, new Location { Job = NameOf(job) })
            : this;
    }

    private RuleTables BuildRules(string[] jobNames, int decimals)
    {
        long[] ForEachJob(FixedPoint values) =>
            [.. values.ToArray(decimals), .. new long[jobNames.Length - values.Count]];
        var rules = new RuleTables
        {
            Switches = Rules,
            Releases = _releases.Count == 0 ? null : ForEachJob(_releases),
            DueDates =
                _dueSigns.Count == 0
                    ? null
                    :
                    [
                        .. ForEachJob(_dueDates)
                            .Select(
                                (size, job) => _dueSigns.TryGetValue(job, out var sign) ? sign * size : (long?)null
                            ),
                    ],
        };
        if (_families.Count + _setups.Count == 0)
        {
            return rules;
        }

        var indices = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        int IndexOf(string family) => indices.TryAdd(family, indices.Count) ? indices.Count - 1 : indices[family];
        int[] ofJob = [.. jobNames.Select((name, job) => IndexOf(_families.GetValueOrDefault(job, name)))];
        return rules with
        {
            Families = ([.. indices.Keys], ofJob),
            Setups = _setups.Count == 0 ? null : BuildSetups(indices, decimals),
        };
    }

    private long[]? BuildSetups(OrderedDictionary<string, int> families, int decimals)
    {
        var (machines, ticks) = (_machineNames.Length, _setupTimes.ToArray(decimals));
        var table =
            (long)families.Count * families.Count <= Array.MaxLength / machines
                ? new long[families.Count * families.Count * machines]
                : throw new InputException(
                    InputDiagnostics.PastLimit,
                    $"The setups between {families.Count} families on {machines} machines pass the limit of {Array.MaxLength} in memory. Put the jobs in fewer families."
                );
        int IndexOf(string family) =>
            families.TryGetValue(family, out var index)
                ? index
                : throw new InputException(
                    InputDiagnostics.InvalidName,
                    $"A setup names '{family}', which is neither a job's family nor a job without one. Mend the name, or remove the setup."
                );
        foreach (var (index, (from, to, machine)) in _setups.Index())
        {
            table
                .AsSpan(
                    (((IndexOf(from) * families.Count) + IndexOf(to)) * machines) + (machine ?? 0),
                    machine is null ? machines : 1
                )
                .Fill(ticks[index]);
        }

        return table.AsSpan().ContainsAnyExcept(0) ? table : null;
    }
}
