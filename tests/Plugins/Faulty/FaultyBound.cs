namespace Faulty;

/// <summary>Gives a wrong bound if it is asked to. By default its bound is one above the trivial one.</summary>
[ExportBound("faulty-bound", "Goes wrong in the way that its option says.")]
[PluginOption("fault", "none", "How to go wrong.")]
public sealed class FaultyBound : IBound
{
    public Bound Compute(BoundContext context) =>
        context.Options.Get<string>("fault") switch
        {
            "none" => new(context.Instance.TrivialBound + 1),
            "null" => null,
            "huge" => new(long.MaxValue),
            _ => throw new InvalidOperationException("out of luck"),
        };
}
