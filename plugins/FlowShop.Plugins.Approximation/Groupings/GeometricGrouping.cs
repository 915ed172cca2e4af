namespace FlowShop.Plugins.Approximation;

/// <summary>Step (i) of Section 4: groups the jobs whose LP times lie between the same two powers of a base.</summary>
[ExportGrouping("geometric", "The paper's groups: LP times between one power of the base and the next.")]
[PluginOption("base", 2.0, GeometricScale.BaseHelp, Minimum = 1.01, Maximum = 1000)]
internal sealed class GeometricGrouping : IGrouping
{
    public JobGroups Group(GroupingContext context) => new GeometricScale(context).Group(offset: 0);
}
