namespace FlowShop;

/// <summary>Collects the jobs' families and the setups between them, for an <see cref="InstanceBuilder"/>.</summary>
/// <remarks>Setups name their families, and the names are checked only when the shop is built.</remarks>
internal sealed class SetupsBuilder
{
    private const int AllMachines = -1;

    private readonly Dictionary<int, string> _familyOfJob = [];
    private readonly List<Run> _runs = [];

    /// <summary>The families that the setups name, numbered as they were first set up for.</summary>
    private readonly OrderedDictionary<string, int> _names = new(StringComparer.Ordinal);

    /// <summary>The time of each setup, run after run.</summary>
    private readonly FixedPointList _times = new("setup");

    public int Decimals => _times.Decimals;

    public void SetFamily(int job, string? family)
    {
        if (string.IsNullOrWhiteSpace(family))
        {
            _familyOfJob.Remove(job);
        }
        else
        {
            _familyOfJob[job] = family;
        }
    }

    /// <summary>Adds a setup and returns null, or says what is wrong with its time.</summary>
    /// <param name="from">The family before; null for a machine's first job.</param>
    /// <param name="to">The family after.</param>
    /// <param name="machine">The machine; null for all.</param>
    /// <param name="time">The time.</param>
    public Diagnostic? TryAdd(string? from, string to, int? machine, decimal time)
    {
        var index = _times.Count;
        _times.Resize(index + 1);
        if (_times.TrySet(index, time) is { } fault)
        {
            _times.Resize(index);
            return fault;
        }

        _names.TryAdd(to, _names.Count);
        var run = new Run(from, FirstTo: _names[to], Length: 1, machine ?? AllMachines);
        if (_runs is [.., var last] && last.IsContinuedBy(run))
        {
            _runs[^1] = last with { Length = last.Length + 1 };
        }
        else
        {
            _runs.Add(run);
        }

        return null;
    }

    /// <summary>The families, numbered by their first jobs; null if no family and no setup was given.</summary>
    public JobFamilies? BuildFamilies(string[] jobNames)
    {
        if (_familyOfJob.Count == 0 && _runs.Count == 0)
        {
            return null;
        }

        var numbers = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        var ofJob = new int[jobNames.Length];
        for (var job = 0; job < jobNames.Length; job++)
        {
            var family = _familyOfJob.GetValueOrDefault(job, jobNames[job]);
            numbers.TryAdd(family, numbers.Count);
            ofJob[job] = numbers[family];
        }

        return new JobFamilies([.. numbers.Keys], ofJob);
    }

    /// <summary>The tables of <see cref="RuleTables"/>. Each is null if it is not needed.</summary>
    /// <exception cref="InputException">A setup names an unknown family, or the table would be too large.</exception>
    public (long[]? Setups, long[]? FirstSetups) BuildTables(string[] families, int machines, int decimals)
    {
        if (_runs.Count == 0)
        {
            return (null, null);
        }

        var growth = _times.GrowthTo(decimals);
        var between = NewTable(families.Length, machines);
        var first = new long[families.Length * machines];
        var numbers = families.Index().ToDictionary(family => family.Item, family => family.Index);
        int[] numbersOfNames = [.. _names.Keys.Select(name => NumberOf(name, numbers))];

        // A later setup replaces an earlier one for the same families and machine.
        var index = 0;
        foreach (var run in _runs)
        {
            var row = run.From is null
                ? first
                : between.AsSpan(NumberOf(run.From, numbers) * first.Length, first.Length);
            foreach (var to in numbersOfNames.AsSpan(run.FirstTo, run.Length))
            {
                var onEachMachine = row.Slice(to * machines, machines);
                var slots = run.Machine == AllMachines ? onEachMachine : onEachMachine.Slice(run.Machine, 1);
                slots.Fill(_times.ScaledAt(index) * growth);
                index++;
            }
        }

        var hasFirstSetups = first.AsSpan().ContainsAnyExcept(0);
        var hasSetups = hasFirstSetups || between.AsSpan().ContainsAnyExcept(0);
        return (hasSetups ? between : null, hasFirstSetups ? first : null);
    }

    private static long[] NewTable(int families, int machines)
    {
        var pairs = (long)families * families;
        if (pairs > Array.MaxLength / machines)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"The setups between {families} families on {machines} machines pass the limit of {Array.MaxLength} "
                    + "in memory. Put the jobs in fewer families."
            );
        }

        return new long[pairs * machines];
    }

    private static int NumberOf(string family, Dictionary<string, int> numbers)
    {
        if (!numbers.TryGetValue(family, out var number))
        {
            throw new InputException(
                InputDiagnostics.InvalidName,
                $"A setup names '{family}', which is neither a job's family nor a job without one. "
                    + "Mend the name, or remove the setup."
            );
        }

        return number;
    }

    /// <summary>Setups from one family to several that follow each other in <see cref="_names"/>.</summary>
    /// <remarks>A row of a matrix is a run or two, so a large matrix takes hardly more memory than its times.</remarks>
    private readonly record struct Run(string? From, int FirstTo, int Length, int Machine)
    {
        public bool IsContinuedBy(Run next) =>
            next.FirstTo == FirstTo + Length && next.Machine == Machine && next.From == From;
    }
}
