namespace FlowShop.Plugins.Search;

/// <summary>Burke and Bykov's late acceptance. It needs no temperature.</summary>
[ExportAcceptance("late-acceptance", "Accepts an order that is no worse than the current one is, or was a while ago.")]
[PluginOption("length", 50, "How many iterations back it looks.", Minimum = 1, Maximum = 1_000_000)]
internal sealed class LateAcceptance : IAcceptance
{
    /// <summary>The current order's cost after each of the latest iterations, the oldest first.</summary>
    private Queue<long>? _history;

    public bool Accepts(AcceptanceContext context)
    {
        _history ??= new Queue<long>(Enumerable.Repeat(context.CurrentCost, context.Options.Get<int>("length")));

        var earlierCost = _history.Dequeue();
        var isAccepted = context.CandidateCost <= Math.Max(earlierCost, context.CurrentCost);
        _history.Enqueue(isAccepted ? context.CandidateCost : context.CurrentCost);
        return isAccepted;
    }
}
