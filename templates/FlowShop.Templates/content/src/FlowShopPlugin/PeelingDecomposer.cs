using FlowShop;

namespace FlowShopPlugin;

[ExportDecomposer("plugin-id", "Finds each matching afresh, covering the fullest jobs and machines.")]
public sealed class PeelingDecomposer : IDecomposer
{
    public Decomposition Decompose(DecomposerContext context)
    {
        // Vertices are the jobs, then the machines. A tight one has a load equal to what is left of the trivial bound.
        var (shop, jobs, terms) = (context.Instance, context.Instance.JobCount, new List<Term>());
        long[][] left = [.. Enumerable.Range(0, jobs).Select(job => shop.TimesOf(job).ToArray())];
        long[] loads = [.. shop.JobLengths, .. shop.MachineLoads];
        int[] vertices = [.. Enumerable.Range(0, loads.Length)];
        for (var horizon = shop.TrivialBound; horizon > 0; horizon -= terms[^1].Weight)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            var mate = vertices.Select(_ => -1).ToArray();
            foreach (var tight in vertices.Where(vertex => loads[vertex] == horizon && mate[vertex] < 0))
            {
                Cover(tight, []);
            }

            Operation[] pairs =
            [
                .. vertices[..jobs].Where(job => mate[job] >= 0).Select(job => new Operation(job, mate[job] - jobs)),
            ];
            var weight = vertices.Min(vertex =>
                mate[vertex] < 0 ? horizon - loads[vertex] : Left(vertex, mate[vertex])
            );
            terms.Add(new Term(weight, pairs));
            foreach (var (job, machine) in pairs)
            {
                left[job][machine] -= weight;
                loads[job] -= weight;
                loads[jobs + machine] -= weight;
            }

            // An alternating path ends at a free vertex, or takes the place of one that is not tight.
            bool Cover(int vertex, HashSet<int> seen)
            {
                foreach (
                    var other in (vertex < jobs ? vertices[jobs..] : vertices[..jobs]).Where(other =>
                        Left(vertex, other) > 0 && seen.Add(other)
                    )
                )
                {
                    var holder = mate[other];
                    if (holder < 0 || loads[holder] < horizon || Cover(holder, seen))
                    {
                        if (holder >= 0 && mate[holder] == other)
                        {
                            mate[holder] = -1;
                        }

                        (mate[vertex], mate[other]) = (other, vertex);
                        return true;
                    }
                }

                return false;
            }
        }

        return new Decomposition(terms);

        long Left(int one, int other) => left[Math.Min(one, other)][Math.Max(one, other) - jobs];
    }
}
