using FlowShop;
using FlowShop.Moves;

namespace FlowShopPlugin;

/// <summary>An acceptance says whether a search moves to a new order. This is record-to-record travel.</summary>
[ExportAcceptance("plugin-id", "Accepts any order that is near the best so far.")]
[PluginOption("deviation", 5.0, "How far above the best it may be, in temperatures.", Minimum = 0)]
public sealed class RecordAcceptance : IAcceptance
{
    public bool Accepts(AcceptanceContext context)
    {
        // The temperature is the size of a small loss on this shop, so the option suits any unit of time.
        var deviation = context.Options.Get<double>("deviation") * context.Temperature;
        return context.CandidateCost - context.Best.Cost <= deviation;
    }
}
