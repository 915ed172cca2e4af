namespace FlowShop.Hosting;

/// <summary>Collects diagnostics at their configured severities. Thread-safe.</summary>
/// <remarks>
/// It drops repeats. Past a limit for each id it only counts, so a plugin that reports in a loop cannot fill the
/// memory.
/// </remarks>
/// <param name="severities">The configured severities, by diagnostic id.</param>
internal sealed class DiagnosticBag(IReadOnlyDictionary<string, Setting<Severity>> severities)
{
    private const int MostOfOneId = 20;

    /// <summary>Guards the list and the counts.</summary>
    private readonly Lock _lock = new();
    private readonly List<Diagnostic> _listed = [];
    private readonly Dictionary<string, int> _countsById = [];

    public void Add(Diagnostic diagnostic)
    {
        diagnostic = WithConfiguredSeverity(diagnostic);
        lock (_lock)
        {
            if (diagnostic.Severity == Severity.None || _listed.Contains(diagnostic))
            {
                return;
            }

            var count = _countsById.GetValueOrDefault(diagnostic.Id) + 1;
            _countsById[diagnostic.Id] = count;
            if (count <= MostOfOneId)
            {
                _listed.Add(diagnostic);
            }
        }
    }

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            Add(diagnostic);
        }
    }

    /// <summary>
    /// The diagnostics so far, and then one for each id past the limit that says how many are left out.
    /// </summary>
    public IReadOnlyList<Diagnostic> ToList()
    {
        lock (_lock)
        {
            var all = _listed.ToList();
            foreach (var (id, count) in _countsById)
            {
                if (count > MostOfOneId)
                {
                    var first = _listed.First(diagnostic => diagnostic.Id == id);
                    var message = $"{count - MostOfOneId} more of this kind are not shown.";
                    all.Add(first with { Message = message, Location = null });
                }
            }

            return all;
        }
    }

    private Diagnostic WithConfiguredSeverity(Diagnostic diagnostic)
    {
        var canBeChanged = diagnostic.Descriptor.DefaultSeverity != Severity.Error;
        if (canBeChanged && severities.TryGetValue(diagnostic.Id, out var configured))
        {
            return diagnostic with { Severity = configured.Value };
        }

        return diagnostic;
    }
}
