namespace FlowShop.Tests;

/// <summary>Objectives that a stranger might write.</summary>
internal static class TestObjectives
{
    public static FlowShopEngine Engine { get; } = BuildEngine(_ => { });

    public static FlowShopEngine BuildEngine(Action<FlowShopBuilder> addMore) =>
        Engines.Build(builder =>
            addMore(builder.AddPlugin<Tardiness>().AddPlugin<Stepped>().AddPlugin<Erratic>().AddPlugin<FirstStarts>())
        );

    [ExportObjective("tardiness", "The same as weighted-tardiness.", NeverFalls = true)]
    private sealed class Tardiness : IObjective
    {
        public int DecimalsOf(Instance shop) => shop.TimeDecimals + shop.WeightDecimals;

        public long CostWith(long cost, in PlacedJob job) => cost + (job.Weight * job.TardinessTicks);
    }

    [ExportObjective("stepped", "A fee for each job, and one for each period of delay begun.", IsRegularSum = true)]
    [PluginOption("fee", 3, "The fee for a period.")]
    private sealed class Stepped : IObjective
    {
        private int _fee;

        public void Prepare(ObjectiveContext context) => _fee = context.Options.Get<int>("fee");

        public int DecimalsOf(Instance shop) => 0;

        public long CostWith(long cost, in PlacedJob job) => cost + job.Job + (_fee * ((job.TardinessTicks + 6) / 7));
    }

    [ExportObjective("erratic", "Rises and falls with all that it can see.")]
    private sealed class Erratic : IObjective
    {
        public int DecimalsOf(Instance shop) => 0;

        public long CostWith(long cost, in PlacedJob job)
        {
            var neighbours =
                (3 * (job.Previous ?? 9))
                + (5 * job.JobAt(job.Position / 2))
                + (7 * job.Job)
                + (job.Follows(0) ? 11 : 0);
            return ((31 * cost) + job.EndTick + job.SetupTicks + job.Position + neighbours) % 1009;
        }
    }

    [ExportObjective(
        "first-starts",
        "The sum of the starts on the first machine.",
        NeverFalls = true,
        UsesOperations = true
    )]
    private sealed class FirstStarts : IObjective
    {
        public int DecimalsOf(Instance shop) => shop.TimeDecimals;

        public long CostWith(long cost, in PlacedJob job) => cost + job.StartTickOn(machine: 0);
    }
}
