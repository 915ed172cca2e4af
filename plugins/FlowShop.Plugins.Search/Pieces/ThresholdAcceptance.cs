namespace FlowShop.Plugins.Search;

/// <summary>Dueck and Scheuer's threshold accepting, with a threshold that falls evenly.</summary>
[ExportAcceptance("threshold", "Accepts a loss up to a threshold, which falls to zero as the budget is spent.")]
[PluginOption("start", 4.0, "The first threshold, as a multiple of the search's temperature.", Minimum = 0)]
internal sealed class ThresholdAcceptance : IAcceptance
{
    public bool Accepts(AcceptanceContext context)
    {
        var firstThreshold = context.Options.Get<double>("start") * context.Temperature;
        var loss = context.CandidateCost - context.CurrentCost;
        return loss <= firstThreshold * (1 - context.Progress);
    }
}
