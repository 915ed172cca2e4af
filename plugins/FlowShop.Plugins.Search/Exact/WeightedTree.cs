using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Branches at the front for weighted completion time.</summary>
/// <remarks>
/// A bound keeps one machine at a time: the open jobs pass it in Smith's order from when it is free, and then wait nowhere. A child is also
/// dropped if swapping its last two jobs is strictly better whatever follows, which no optimal order allows.
/// </remarks>
internal sealed class WeightedTree : Tree
{
    private readonly Instance _instance;
    private readonly int _jobs;
    private readonly int _machines;
    private readonly int _words;
    private readonly Step[] _steps;
    private readonly long[] _fronts;
    private readonly Aligned<ulong> _open;
    private readonly Node[] _nodes;
    private readonly Candidate[] _candidates;
    private readonly Step[] _listed;

    public WeightedTree(Instance instance)
    {
        (_instance, _jobs, _machines, _words) = (
            instance,
            instance.JobCount,
            instance.MachineCount,
            Bits.WordsFor(instance.JobCount)
        );
        (_steps, _fronts, _open, _nodes, _candidates) = (
            new Step[_machines * _jobs],
            new long[_jobs * _machines],
            new(_jobs * _words),
            new Node[_jobs],
            new Candidate[_jobs]
        );
        _listed = new Step[_jobs];
        var tails = instance.JobLengths.ToArray();
        for (var machine = 0; machine < _machines; machine++)
        {
            var steps = _steps.AsSpan(machine * _jobs, _jobs);
            for (var job = 0; job < _jobs; job++)
            {
                steps[job] = new(
                    job,
                    instance.Weights[job],
                    instance.Time(job, machine),
                    tails[job] -= instance.Time(job, machine)
                );
            }

            // Products of a time and a weight fit, and a job with neither counts as one with a weight.
            steps.Sort(
                static (first, second) =>
                    (first.Time * Math.Max(second.Weight, second.Time == 0 ? 1 : 0)).CompareTo(
                        second.Time * Math.Max(first.Weight, first.Time == 0 ? 1 : 0)
                    )
            );
        }

        _nodes[0] = new(0, instance.TotalWeight, -1);
        Bits.Fill(_open.Slice(0, _words), _jobs);
    }

    public override long Effort => 100 + (8L * _jobs * _machines);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(int depth, long incumbent, Span<Child> children)
    {
        var (node, candidates) = (_nodes[depth], _candidates);
        var open = _open.Slice(depth * _words, _words);
        Array.Clear(candidates);
        for (var machine = 0; machine < _machines; machine++)
        {
            BoundOn(machine, _fronts[(depth * _machines) + machine], node.OpenWeight, open);
        }

        var count = 0;
        for (var word = 0; word < open.Length; word++)
        {
            for (var bits = open[word]; bits != 0; bits &= bits - 1)
            {
                var job = Bits.Lowest(word, bits);
                var cost = node.Cost + (_instance.Weights[job] * candidates[job].End);
                if (cost + candidates[job].Rest < incumbent && !(depth > 0 && IsBetterSwapped(depth, job, cost)))
                {
                    children[count++] = new(cost + candidates[job].Rest, 2 * job);
                }
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Descend(int depth, int move)
    {
        var job = move >> 1;
        var times = _instance.TimesOf(job);
        long end = 0,
            weight = _instance.Weights[job];
        for (var machine = 0; machine < times.Length; machine++)
        {
            _fronts[((depth + 1) * _machines) + machine] = end =
                Bits.Max(end, _fronts[(depth * _machines) + machine]) + times[machine];
        }

        _nodes[depth + 1] = new(_nodes[depth].Cost + (weight * end), _nodes[depth].OpenWeight - weight, job);
        _open.Slice(depth * _words, _words).CopyTo(_open.Slice((depth + 1) * _words, _words));
        Bits.Flip(_open.Slice((depth + 1) * _words, _words), job);
    }

    /// <summary>Sends every candidate through one machine, and bounds the cost of the jobs after it: Smith's cost of all, less the candidate's part in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BoundOn(int machine, long free, long openWeight, ReadOnlySpan<ulong> open)
    {
        var (candidates, listed, count) = (_candidates, _listed, 0);
        foreach (ref readonly var step in _steps.AsSpan(machine * _jobs, _jobs))
        {
            // Written always and kept only if open, which needs no branch.
            listed[count] = step;
            count += (int)((open[step.Job >> 6] >> step.Job) & 1);
        }

        long before = 0,
            after = openWeight,
            all = 0;
        for (var index = 0; index < count; index++)
        {
            ref var step = ref listed[index];
            all += step.Weight * ((before += step.Time) + step.Tail);
        }

        before = 0;
        for (var index = 0; index < count; index++)
        {
            var (job, weight, time, tail) = listed[index];
            ref var candidate = ref candidates[job];
            candidate.End = Bits.Max(candidate.End, free) + time;
            var part = (weight * ((before += time) + tail)) + (time * (after -= weight));
            candidate.Rest = Bits.Max(candidate.Rest, all - part + ((openWeight - weight) * candidate.End));
        }
    }

    /// <summary>A front that is later by at most some time delays each job after it by at most that time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetterSwapped(int depth, int job, long cost)
    {
        var (node, above) = (_nodes[depth], _nodes[depth - 1]);
        ReadOnlySpan<long> times = _instance.TimesOf(job),
            lastTimes = _instance.TimesOf(node.LastJob);
        long end = 0,
            first = 0,
            second = 0,
            delay = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            end = Bits.Max(end, _fronts[(depth * _machines) + machine]) + times[machine];
            first = Bits.Max(first, _fronts[((depth - 1) * _machines) + machine]) + times[machine];
            second = Bits.Max(second, first) + lastTimes[machine];
            delay = Bits.Max(delay, second - end);
        }

        var weights = _instance.Weights;
        return above.Cost
                + (weights[job] * first)
                + (weights[node.LastJob] * second)
                + ((node.OpenWeight - weights[job]) * delay)
            < cost;
    }

    /// <summary>A job on one machine, with its time on the machines after it.</summary>
    private readonly record struct Step(int Job, long Weight, long Time, long Tail);

    private readonly record struct Node(long Cost, long OpenWeight, int LastJob);

    /// <summary>A job's end so far, and the bound on the jobs after it.</summary>
    private struct Candidate
    {
        public long End;
        public long Rest;
    }
}
