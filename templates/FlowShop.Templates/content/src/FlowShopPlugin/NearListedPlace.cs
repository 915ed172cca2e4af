using FlowShop;

namespace FlowShopPlugin;

/// <summary>
/// A constraint says by how much a schedule breaks a rule, job by job. This one keeps the order close to the input's.
/// </summary>
[ExportConstraint("plugin-id", "Each job stands near its place in the input.")]
[PluginOption("places", 2, "How many places a job may move.", Minimum = 0)]
public sealed class NearListedPlace : IConstraint
{
    private int _mostPlaces;

    public void Prepare(ConstraintContext context) => _mostPlaces = context.Options.Get<int>("places");

    // Jobs are numbered as the input lists them, so a job's number is its place there.
    public long ExcessOf(in PlacedJob job) => Math.Max(0, Math.Abs(job.Position - job.Job) - _mostPlaces);

    public Explanation Explain(in PlacedJob job) =>
        new($"'{job.Instance.JobNames[job.Job]}' has moved from place {job.Job + 1} to place {job.Position + 1}.");
}
