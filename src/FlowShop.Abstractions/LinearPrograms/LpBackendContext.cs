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

/// <summary>A real variable of a linear program.</summary>
/// <param name="Cost">Its coefficient in the objective.</param>
/// <param name="Lower">Its least value; may be negative infinity.</param>
/// <param name="Upper">Its greatest value; may be infinity.</param>
public readonly record struct LpVariable(double Cost, double Lower = 0, double Upper = double.PositiveInfinity);
