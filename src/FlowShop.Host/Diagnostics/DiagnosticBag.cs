namespace FlowShop.Hosting;

/// <summary>Collects diagnostics at their configured severities, without repeats and in bounded space. Thread-safe.</summary>
internal sealed class DiagnosticBag(IReadOnlyDictionary<string, Setting<Severity>> severities)
{
    private const int MostOfOneKind = 20;

    private readonly Lock _lock = new();
    private readonly List<Diagnostic> _kept = [];
    private readonly Dictionary<string, int> _counts = [];

    public void Add(Diagnostic diagnostic)
    {
        if (
            diagnostic.Descriptor.DefaultSeverity != Severity.Error
            && severities.TryGetValue(diagnostic.Id, out var configured)
        )
        {
            diagnostic = diagnostic with { Severity = configured.Value };
        }

        lock (_lock)
        {
            if (
                diagnostic.Severity != Severity.None
                && !_kept.Contains(diagnostic)
                && (_counts[diagnostic.Id] = _counts.GetValueOrDefault(diagnostic.Id) + 1) <= MostOfOneKind
            )
            {
                _kept.Add(diagnostic);
            }
        }
    }

    public IReadOnlyList<Diagnostic> ToList()
    {
        lock (_lock)
        {
            var all = _kept.ToList();
            foreach (var (id, count) in _counts.Where(kind => kind.Value > MostOfOneKind))
            {
                all.Add(
                    _kept.First(kept => kept.Id == id) with
                    {
                        Message = $"{count - MostOfOneKind} more of this kind are not shown.",
                        Location = null,
                    }
                );
            }

            return all;
        }
    }
}
