using System.Collections.Concurrent;
using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>A single variant, resolved against an engine's plugins and configuration. Thread-safe.</summary>
internal sealed class PlannedVariant
{
    private readonly ConcurrentDictionary<string, RunSetup> _setups = new();
    private readonly List<PluginStamp> _reachable;

    public PlannedVariant(string name, SolveRequest request, FlowShopEngine engine, BuildStamps builds)
    {
        var check = engine.Check(request);
        (Name, Request, Unused) = (name, request, check.Diagnostics);
        _reachable =
        [
            .. check.Plugins.Select(plugin => new PluginStamp(
                Identifier.Of(plugin.Role),
                plugin.Id,
                plugin.Version,
                builds.Of(engine.Plugins.First(info => info.Role == plugin.Role && info.Id == plugin.Id).Source),
                plugin
                    .Options.OrderBy(option => option.Key, StringComparer.Ordinal)
                    .ToDictionary(
                        option => option.Key,
                        option => Convert.ToString(option.Value, CultureInfo.InvariantCulture)!
                    )
            )),
        ];
    }

    public string Name { get; }

    public SolveRequest Request { get; }

    /// <summary>The choices that its solver cannot call.</summary>
    public IReadOnlyList<Diagnostic> Unused { get; }

    /// <summary>What a run depends on if it called these plugins, so that a change to any other leaves it valid.</summary>
    /// <param name="called">The plugins' keys; null if they are not known, as after a crash.</param>
    public RunSetup SetupTicksFor(IReadOnlyCollection<string>? called) =>
        _setups.GetOrAdd(called is null ? "*" : string.Join(' ', called), _ =>
        {
            // Solvers are called by id. Any other role gives whatever the request chose, or every bound, so the whole role counts.
            bool Counts(PluginStamp plugin, int index) =>
                index == 0
                || called is null
                || called.Any(key =>
                    plugin.Role == Identifier.Of(PluginRole.Solver)
                        ? key == plugin.Key
                        : key.StartsWith($"{plugin.Role}:", StringComparison.Ordinal)
                );
            return RunSetup.Of(Identifier.Of(Request.Objective), [.. _reachable.Where(Counts)]);
        });
}
