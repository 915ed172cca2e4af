namespace FlowShop;

/// <summary>Collects the jobs' families and the setups between them, for an <see cref="InstanceBuilder"/>.</summary>
/// <remarks>Setups name their families, and the names are checked only when the shop is built.</remarks>
internal sealed class SetupsBuilder
{
    private readonly Dictionary<int, string> _familyOfJob = [];
    private readonly List<Changeover> _changeovers = [];

    /// <summary>The time of each of the changeovers.</summary>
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
    public Diagnostic? TryAdd(string from, string to, int? machine, decimal time)
    {
        var index = _changeovers.Count;
        _times.Resize(index + 1);
        var fault = _times.TrySet(index, time);
        if (fault is null)
        {
            _changeovers.Add(new(from, to, machine));
        }

        return fault;
    }

    /// <summary>The families, numbered by their first jobs; null if no family and no setup was given.</summary>
    public JobFamilies? BuildFamilies(string[] jobNames)
    {
        if (_familyOfJob.Count == 0 && _changeovers.Count == 0)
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

    /// <summary>The table of <see cref="RuleTables.Setups"/>; null if every setup is 0.</summary>
    /// <exception cref="InputException">A setup names an unknown family, or the table would be too large.</exception>
    public long[]? BuildTable(string[] families, int machines, int decimals)
    {
        if (_changeovers.Count == 0)
        {
            return null;
        }

        var ticks = _times.ToArray(decimals);
        var table = NewTable(families.Length, machines);
        var numbers = families.Index().ToDictionary(family => family.Item, family => family.Index);

        // A later setup replaces an earlier one for the same families and machine.
        for (var index = 0; index < _changeovers.Count; index++)
        {
            var (from, to, machine) = _changeovers[index];
            var pair = (NumberOf(from, numbers) * families.Length) + NumberOf(to, numbers);
            var onEachMachine = table.AsSpan(pair * machines, machines);
            if (machine is null)
            {
                onEachMachine.Fill(ticks[index]);
            }
            else
            {
                onEachMachine[machine.Value] = ticks[index];
            }
        }

        return table.AsSpan().ContainsAnyExcept(0) ? table : null;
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

    /// <summary>A change from one family to another, on one machine or, with none, on all.</summary>
    private readonly record struct Changeover(string From, string To, int? Machine);
}
