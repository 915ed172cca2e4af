namespace FlowShop.Plugins.Search;

/// <summary>The simplest rule, and the usual baseline for the others.</summary>
[ExportAcceptance("only-better", "Accepts an order only if it is cheaper than the current one.")]
internal sealed class OnlyBetterAcceptance : IAcceptance
{
    public bool Accepts(AcceptanceContext context) => context.CandidateCost < context.CurrentCost;
}
