namespace FlowShop.Hosting;

/// <summary>Collects what one analyzer reports in one call, and sums up many findings of one id. Thread-safe.</summary>
/// <param name="guard">The analyzer's guard, which blames it for a diagnostic that it did not declare.</param>
internal sealed class AnalyzerFindings(PluginGuard guard)
{
    /// <summary>
    /// Up to this many findings of one id are listed. More become one, which says how many there are.
    /// </summary>
    private const int MostListed = 3;

    /// <summary>Guards the dictionary and its tallies, since an analyzer may report from several threads.</summary>
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<string, Tally> _byId = [];

    /// <exception cref="PluginException">The analyzer does not declare the finding's descriptor.</exception>
    public void Add(IAnalyzer analyzer, Diagnostic finding)
    {
        lock (_lock)
        {
            if (!_byId.TryGetValue(finding.Id, out var tally))
            {
                if (!analyzer.Descriptors.Contains(finding.Descriptor))
                {
                    throw guard.Reject($"reported {finding.Id}, which is not among its Descriptors");
                }

                tally = new Tally();
                _byId[finding.Id] = tally;
            }

            tally.Add(finding with { IsFromAnalyzer = true });
        }
    }

    public List<Diagnostic> Summarize()
    {
        lock (_lock)
        {
            return [.. _byId.Values.SelectMany(tally => tally.Summarize())];
        }
    }

    /// <summary>The first findings of one id, and the count of them all.</summary>
    private sealed class Tally
    {
        private readonly List<Diagnostic> _first = [];
        private long _count;

        public void Add(Diagnostic finding)
        {
            _count++;
            if (_count <= MostListed)
            {
                _first.Add(finding);
            }
        }

        public List<Diagnostic> Summarize()
        {
            if (_count <= MostListed)
            {
                return _first;
            }

            var example = _first[0];
            return [example with { Message = $"{example.Message} There are {_count - 1} more like this." }];
        }
    }
}
