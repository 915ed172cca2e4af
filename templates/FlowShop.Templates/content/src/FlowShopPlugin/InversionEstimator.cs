using FlowShop;

namespace FlowShopPlugin;

[ExportEstimator("plugin-id", "Counts the increasing pairs that a job would create. It proves no guarantee.")]
public sealed class InversionEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context) => new IncreasingPairs(context.Decomposition);

    private sealed class IncreasingPairs(Decomposition decomposition) : Estimate
    {
        private readonly HashSet<int> _placed = [];
        private readonly ILookup<int, (Term Term, int Machine)> _termsOf = decomposition
            .Terms.SelectMany(term => term.Pairs.Select(pair => (term, pair)))
            .ToLookup(held => held.pair.Job, held => (held.term, held.pair.Machine));

        // Going next, a job rises to each unplaced job on a later machine; in a random order only half of all its pairs would rise.
        public override double Score(int job) =>
            _termsOf[job]
                .Sum(held =>
                    (double)held.Term.Weight
                    * held.Term.Pairs.Where(pair => !_placed.Contains(pair.Job))
                        .Sum(pair => Math.Sign(pair.Machine - held.Machine))
                );

        public override void Place(int job) => _placed.Add(job);
    }
}
