using FlowShop;

namespace FlowShopPlugin;

/// <summary>
/// An estimator guides the solver 'derandomized', which builds the order one job at a time. It gives each unplaced job
/// a score, and a job of least score goes next.
/// </summary>
/// <remarks>
/// Each term of the decomposition gives some jobs a machine each. Two of those jobs are an increasing pair if the one
/// that goes first has the earlier machine. Such pairs can lengthen the schedule, so this estimator avoids them.
/// </remarks>
[ExportEstimator("plugin-id", "Counts the increasing pairs that a job would create. It proves no guarantee.")]
public sealed class InversionEstimator : IEstimator
{
    public Estimate Start(EstimatorContext context) =>
        new IncreasingPairs(context.Decomposition, context.Instance.JobCount);

    /// <summary>A term that holds some job, and the machine that it gives that job.</summary>
    private readonly record struct Assignment(Term Term, int Machine);

    /// <summary>The estimator's state while one order is built.</summary>
    private sealed class IncreasingPairs : Estimate
    {
        private readonly List<Assignment>[] _assignmentsOfJob;
        private readonly bool[] _isPlaced;

        public IncreasingPairs(Decomposition decomposition, int jobCount)
        {
            _isPlaced = new bool[jobCount];
            _assignmentsOfJob = new List<Assignment>[jobCount];
            for (var job = 0; job < jobCount; job++)
            {
                _assignmentsOfJob[job] = [];
            }

            foreach (var term in decomposition.Terms)
            {
                foreach (var (job, machine) in term.Pairs)
                {
                    _assignmentsOfJob[job].Add(new Assignment(term, machine));
                }
            }
        }

        public override double Score(int job)
        {
            double score = 0;
            foreach (var (term, machine) in _assignmentsOfJob[job])
            {
                score += (double)term.Weight * LaterLessEarlier(term, machine);
            }

            return score;
        }

        public override void Place(int job) => _isPlaced[job] = true;

        /// <summary>The number of a term's unplaced jobs on later machines, less the number on earlier ones.</summary>
        /// <remarks>
        /// A job that goes next forms an increasing pair with each of the former. In a random order it would form one
        /// with half of all of them. So this difference is twice the change in the expected number of such pairs.
        /// </remarks>
        private int LaterLessEarlier(Term term, int machine)
        {
            var difference = 0;
            foreach (var other in term.Pairs)
            {
                if (!_isPlaced[other.Job])
                {
                    difference += Math.Sign(other.Machine - machine);
                }
            }

            return difference;
        }
    }
}
