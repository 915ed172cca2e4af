using FlowShop.Moves;

namespace OutsidePieces;

[ExportDestruction("outside", "The same as random-job, on a shop that allows waiting.")]
internal sealed class OutsideDestruction : IDestruction
{
    public void Destroy(DestructionContext context)
    {
        for (var taken = 0; taken < context.Count; taken++)
        {
            context.Order.RemoveAt(context.Random.Next(context.Order.Count));
        }
    }
}

[ExportLocalSearch("outside", "The same as insertion.")]
internal sealed class OutsideLocalSearch : ILocalSearch
{
    public void Improve(LocalSearchContext context) => context.Order.Descend(context.Random);
}

[ExportAcceptance("outside", "The same as metropolis.")]
internal sealed class OutsideAcceptance : IAcceptance
{
    public bool Accepts(AcceptanceContext context)
    {
        var gain = context.CurrentCost - context.CandidateCost;
        return gain >= 0 || context.Random.NextDouble() < Math.Exp(gain / context.Temperature);
    }
}
