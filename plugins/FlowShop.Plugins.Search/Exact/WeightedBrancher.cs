using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>Branches for weighted completion time. A node fixes a prefix.</summary>
/// <remarks>
/// <para>
/// The bound comes from an easier shop, in which the open jobs queue for one machine and pass the later ones without
/// waiting. Smith's order is optimal there: the jobs go by rising time over weight, from when the machine is free.
/// Each machine is tried as that one, and the highest cost is the bound.
/// </para>
/// <para>
/// A child is also dropped if swapping its last two jobs is strictly better, whatever follows them. No optimal order
/// starts that way.
/// </para>
/// <para>
/// Its sums of weight × end are a fast form of <see cref="Evaluator.CostWith"/>. <c>BranchAndBoundTests</c> holds the
/// costs that it proves to brute force.
/// </para>
/// </remarks>
internal sealed class WeightedBrancher : Brancher
{
    private const int NoJob = -1;

    private readonly Instance _instance;
    private readonly int _jobs;
    private readonly int _machines;
    private readonly int _words;

    /// <summary>For each machine, the operations of all jobs in Smith's order.</summary>
    private readonly Operation[] _operations;

    // The node at each depth, with its front and the set of its open jobs.
    private readonly Node[] _nodes;
    private readonly long[] _fronts;
    private readonly Aligned<ulong> _open;

    // Working space for one branching: a candidate for each job, and the open jobs' operations on one machine.
    private readonly Candidate[] _candidates;
    private readonly Operation[] _openOperations;

    public WeightedBrancher(Instance instance)
    {
        _instance = instance;
        _jobs = instance.JobCount;
        _machines = instance.MachineCount;
        _words = BitSet.WordsFor(_jobs);
        _operations = OperationsInSmithsOrder(instance);
        _fronts = new long[_jobs * _machines];
        _open = new Aligned<ulong>(_jobs * _words);
        _nodes = new Node[_jobs];
        _candidates = new Candidate[_jobs];
        _openOperations = new Operation[_jobs];

        _nodes[0] = new Node(Cost: 0, OpenWeight: instance.TotalWeight, LastJob: NoJob);
        BitSet.Fill(OpenJobsAt(depth: 0), _jobs);
    }

    public override long CyclesPerNode => 100 + (8L * _jobs * _machines);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Branch(int depth, long incumbent, Span<ChildNode> children)
    {
        var node = _nodes[depth];
        var open = OpenJobsAt(depth);
        var candidates = _candidates;
        Array.Clear(candidates);
        for (var machine = 0; machine < _machines; machine++)
        {
            var openCount = ListOpenOperations(machine, open);
            BoundOnMachine(openCount, FrontAt(depth, machine), node.OpenWeight);
        }

        var count = 0;
        for (var word = 0; word < open.Length; word++)
        {
            for (var bits = open[word]; bits != 0; bits = BitSet.WithoutLowest(bits))
            {
                var job = BitSet.Lowest(word, bits);
                var cost = node.Cost + (_instance.Weights[job] * candidates[job].End);
                var bound = cost + candidates[job].LaterJobsBound;
                if (bound >= incumbent || IsBetterSwapped(depth, job, cost))
                {
                    continue;
                }

                children[count] = new ChildNode(bound, new TreeMove(job, OrderSide.Prefix));
                count++;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Descend(int depth, TreeMove move)
    {
        var job = move.Job;
        var times = _instance.TimesOf(job);
        long end = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            end = Bits.Max(end, FrontAt(depth, machine)) + times[machine];
            FrontAt(depth + 1, machine) = end;
        }

        var parent = _nodes[depth];
        var weight = _instance.Weights[job];
        _nodes[depth + 1] = new Node(parent.Cost + (weight * end), parent.OpenWeight - weight, job);

        var open = OpenJobsAt(depth + 1);
        OpenJobsAt(depth).CopyTo(open);
        BitSet.Toggle(open, job);
    }

    private static Operation[] OperationsInSmithsOrder(Instance instance)
    {
        var jobs = instance.JobCount;
        var all = new Operation[instance.MachineCount * jobs];
        var tails = instance.JobLengths.ToArray();
        for (var machine = 0; machine < instance.MachineCount; machine++)
        {
            var operations = all.AsSpan(machine * jobs, jobs);
            for (var job = 0; job < jobs; job++)
            {
                var time = instance.Time(job, machine);
                tails[job] -= time;
                operations[job] = new Operation(job, instance.Weights[job], time, tails[job]);
            }

            operations.Sort(CompareTimeOverWeight);
        }

        return all;
    }

    /// <summary>Compares exactly, by cross-multiplying. In a valid shop any time times any weight fits.</summary>
    private static int CompareTimeOverWeight(Operation first, Operation second)
    {
        return (first.Time * DivisorOf(second)).CompareTo(second.Time * DivisorOf(first));

        // The ratio 0/0 would tie with every other, which is no valid sorting. It counts as 0/1.
        static long DivisorOf(Operation operation) =>
            operation.Time == 0 ? Math.Max(operation.Weight, 1) : operation.Weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long FrontAt(int depth, int machine) => ref _fronts[(depth * _machines) + machine];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> OpenJobsAt(int depth) => _open.Slice(depth * _words, _words);

    /// <summary>Fills <see cref="_openOperations"/> for one machine, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListOpenOperations(int machine, ReadOnlySpan<ulong> open)
    {
        var openOperations = _openOperations;
        var count = 0;
        foreach (ref readonly var operation in _operations.AsSpan(machine * _jobs, _jobs))
        {
            // Every operation is written, and the next overwrites it unless its job is open. That needs no branch.
            openOperations[count] = operation;
            count += BitSet.BitOf(open, operation.Job);
        }

        return count;
    }

    /// <summary>
    /// Takes every candidate through one more machine, and raises its bound to what that machine proves.
    /// </summary>
    /// <remarks>
    /// Taking one job out of Smith's order leaves the others in Smith's order. So the cost of all open jobs is computed
    /// once, and each candidate subtracts its own part of it.
    /// </remarks>
    /// <param name="openCount">The number of operations in <see cref="_openOperations"/>.</param>
    /// <param name="front">When the machine is free.</param>
    /// <param name="openWeight">The weight of the open jobs.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BoundOnMachine(int openCount, long front, long openWeight)
    {
        var candidates = _candidates;
        var operations = _openOperations;
        var costOfAll = SmithsCost(operations, openCount);

        long timeSoFar = 0;
        var weightAfter = openWeight;
        for (var index = 0; index < openCount; index++)
        {
            var (job, weight, time, tail) = operations[index];
            ref var candidate = ref candidates[job];
            candidate.End = Bits.Max(candidate.End, front) + time;

            // A job's part is its own cost, and the delay that it causes to the jobs after it.
            timeSoFar += time;
            weightAfter -= weight;
            var ownPart = (weight * (timeSoFar + tail)) + (time * weightAfter);

            // The other jobs start on this machine when the candidate has ended there.
            var costOfOthers = costOfAll - ownPart + ((openWeight - weight) * candidate.End);
            candidate.LaterJobsBound = Bits.Max(candidate.LaterJobsBound, costOfOthers);
        }
    }

    /// <summary>The cost of some jobs that pass one machine from time zero, and then never wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SmithsCost(Operation[] operations, int count)
    {
        long end = 0;
        long cost = 0;
        for (var index = 0; index < count; index++)
        {
            ref var operation = ref operations[index];
            end += operation.Time;
            cost += operation.Weight * (end + operation.Tail);
        }

        return cost;
    }

    /// <summary>Whether a job is strictly better before the node's last job than after it, whatever follows.</summary>
    /// <remarks>
    /// The swap may leave some machines busy for longer. No job that follows is delayed by more than the longest such
    /// delay, so the swap is charged that much for all the weight that follows.
    /// </remarks>
    /// <param name="depth">The node's depth.</param>
    /// <param name="job">An open job.</param>
    /// <param name="cost">The cost of the node's prefix with the job after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetterSwapped(int depth, int job, long cost)
    {
        if (depth == 0)
        {
            return false;
        }

        var node = _nodes[depth];
        var parent = _nodes[depth - 1];
        var times = _instance.TimesOf(job);
        var lastJobTimes = _instance.TimesOf(node.LastJob);

        long unswappedEnd = 0;
        long swappedJobEnd = 0;
        long swappedLastJobEnd = 0;
        long longestDelay = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            unswappedEnd = Bits.Max(unswappedEnd, FrontAt(depth, machine)) + times[machine];
            swappedJobEnd = Bits.Max(swappedJobEnd, FrontAt(depth - 1, machine)) + times[machine];
            swappedLastJobEnd = Bits.Max(swappedLastJobEnd, swappedJobEnd) + lastJobTimes[machine];
            longestDelay = Bits.Max(longestDelay, swappedLastJobEnd - unswappedEnd);
        }

        var weights = _instance.Weights;
        var swappedCost = parent.Cost + (weights[job] * swappedJobEnd) + (weights[node.LastJob] * swappedLastJobEnd);
        var weightThatFollows = node.OpenWeight - weights[job];
        return swappedCost + (weightThatFollows * longestDelay) < cost;
    }

    /// <summary>A job on one machine. Its tail is the job's time on the machines after that one.</summary>
    private readonly record struct Operation(int Job, long Weight, long Time, long Tail);

    /// <summary>A prefix: its cost, the weight of the jobs that are not in it, and its last job.</summary>
    private readonly record struct Node(long Cost, long OpenWeight, int LastJob);

    /// <summary>What is known of an open job if it is placed next, from the machines seen so far.</summary>
    private struct Candidate
    {
        /// <summary>When it ends on the last of those machines.</summary>
        public long End;

        /// <summary>A bound on the cost of the other open jobs.</summary>
        public long LaterJobsBound;
    }
}
