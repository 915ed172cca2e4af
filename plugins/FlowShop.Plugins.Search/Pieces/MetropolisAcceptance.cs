namespace FlowShop.Plugins.Search;

/// <summary>Ruiz and Stützle's rule: <see cref="Metropolis"/>'s test at a constant temperature.</summary>
[ExportAcceptance("metropolis", "Accepts a worse order with a probability that falls as the loss grows.")]
internal sealed class MetropolisAcceptance : IAcceptance
{
    public bool Accepts(AcceptanceContext context) =>
        Metropolis.Accepts(context.CandidateCost, context.CurrentCost, context.Temperature, context.Random);
}
