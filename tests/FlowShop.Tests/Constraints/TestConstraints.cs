namespace FlowShop.Tests;

/// <summary>Constraints that a stranger might write.</summary>
internal static class TestConstraints
{
    public static FlowShopEngine Engine { get; } = TestObjectives.BuildEngine(builder => AddTo(builder));

    public static FlowShopBuilder AddTo(FlowShopBuilder builder) =>
        builder.AddPlugin<Near>().AddPlugin<NoRisingNeighbours>().AddPlugin<EarlyStart>();

    [ExportConstraint("near", "Each job stands near its place in the input.")]
    [PluginOption("places", 2, "How near.")]
    private sealed class Near : IConstraint
    {
        private int _places;

        public void Prepare(ConstraintContext context) => _places = context.Options.Get<int>("places");

        public long ExcessOf(in PlacedJob job) => Math.Max(0, Math.Abs(job.Position - job.Job) - _places);
    }

    [ExportConstraint("apart", "No job comes right after the one that is listed before it.")]
    private sealed class NoRisingNeighbours : IConstraint
    {
        public long ExcessOf(in PlacedJob job) => job.Previous == job.Job - 1 ? 1 : 0;

        public Explanation Explain(in PlacedJob job) => new("Two neighbours.") { OtherJobs = [job.Job - 1] };
    }

    [ExportConstraint("early-start", "The job that is listed first starts by tick 20.", UsesOperations = true)]
    private sealed class EarlyStart : IConstraint
    {
        public long ExcessOf(in PlacedJob job) => job.Job == 0 ? Math.Max(0, job.StartTickOn(machine: 0) - 20) : 0;
    }
}
