using FlowShop;

namespace OutsidePieces;

[ExportObjective("outside", "The same as weighted-tardiness.", IsRegularSum = true)]
internal sealed class RegularTardiness : OutsideTardiness;

[ExportObjective("outside-never-falls", "The same, with less declared.", NeverFalls = true)]
internal sealed class NeverFallingTardiness : OutsideTardiness;

internal abstract class OutsideTardiness : IObjective
{
    public int DecimalsOf(Instance shop) => shop.TimeDecimals + shop.WeightDecimals;

    public long CostWith(long cost, in PlacedJob job) => checked(cost + (job.Weight * job.TardinessTicks));
}
