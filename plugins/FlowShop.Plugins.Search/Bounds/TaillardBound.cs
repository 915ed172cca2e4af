namespace FlowShop.Plugins.Search;

/// <summary>The bound that Taillard gave with his instances.</summary>
[ExportBound("taillard", "A machine's load, with the least time that any job needs before it and after it.")]
internal sealed class TaillardBound : IBound
{
    public Bound Compute(BoundContext context)
    {
        var (instance, (heads, tails)) = (context.Instance, LeastTimes.Of(context.Instance));
        return new(Math.Max(instance.TrivialBound, Enumerable.Range(0, instance.MachineCount).Max(machine => heads[machine] + instance.MachineLoads[machine] + tails[machine])));
    }
}
