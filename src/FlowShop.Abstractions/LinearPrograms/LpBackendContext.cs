using System.Collections.Immutable;

namespace FlowShop;

/// <summary>Everything that an LP backend gets. Its cancellation token also ends each later solve.</summary>
public sealed class LpBackendContext : PluginContext
{
    internal LpBackendContext(PluginCall call, ImmutableArray<LpVariable> variables)
        : base(call) => Variables = variables;

    /// <summary>The variables. The program minimises the sum of cost × value.</summary>
    public ImmutableArray<LpVariable> Variables { get; }
}
