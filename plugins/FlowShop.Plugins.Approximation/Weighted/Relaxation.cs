namespace FlowShop.Plugins.Approximation;

/// <summary>The data of the paper's LP (4)–(9), in a form that has one variable for each job.</summary>
/// <remarks>
/// <para>
/// Numbers in brackets are those of the formulas in the paper, which docs/algorithms.md names. (4) is the objective,
/// <c>Σ weight × C</c>. There is a constraint (7) for each machine and each set of jobs. It says that the jobs cannot
/// all end early there, as the machine does one at a time. <c>Cut</c> has the formula.
/// </para>
/// <para>
/// The paper has a variable <c>z_ij</c> for the end of each operation, and <c>C_j</c> for the end of each job. Here
/// <c>z_ij = C_j − tail_ij</c>, where the tail is the job's work after machine <c>i</c>. That makes every <c>z</c> as
/// large as (6) allows, which can only help to meet (7), so the optimum is the same. The constraints (5), (6) and (9)
/// then become <c>C_j ≥ length_j</c>. A <em>point</em> is an array of the completion times <c>C_j</c>, in ticks.
/// </para>
/// <para>
/// Two kinds of job are left out, which does not change the optimum. A job with no weight can end as late as need be,
/// and a job with no work can end at 0. The other jobs are numbered afresh. Every class that works on the LP uses
/// these numbers, and <see cref="InstanceJobs"/> leads back to the instance's.
/// </para>
/// </remarks>
internal sealed class Relaxation
{
    public Relaxation(Instance instance)
    {
        bool AffectsOptimum(int job) => instance.Weights[job] > 0 && instance.JobLengths[job] > 0;

        Instance = instance;
        InstanceJobs = [.. Enumerable.Range(0, instance.JobCount).Where(AffectsOptimum)];
        Weights = [.. InstanceJobs.Select(job => instance.Weights[job])];
        Lengths = [.. InstanceJobs.Select(job => instance.JobLengths[job])];

        Times = new long[MachineCount][];
        Tails = new long[MachineCount][];
        long[] workLeft = [.. Lengths];
        for (var machine = 0; machine < MachineCount; machine++)
        {
            var times = new long[JobCount];
            for (var job = 0; job < JobCount; job++)
            {
                times[job] = instance.Time(InstanceJobs[job], machine);
                workLeft[job] -= times[job];
            }

            Times[machine] = times;
            Tails[machine] = [.. workLeft];
        }
    }

    public Instance Instance { get; }

    /// <summary>The instance's number for each of the LP's jobs.</summary>
    public int[] InstanceJobs { get; }

    public int JobCount => InstanceJobs.Length;

    public int MachineCount => Instance.MachineCount;

    public long[] Weights { get; }

    /// <summary>Each job's work on all machines together.</summary>
    public long[] Lengths { get; }

    /// <summary>The processing times, by machine and then by job.</summary>
    public long[][] Times { get; }

    /// <summary>The work that a job has left after a machine, by machine and then by job.</summary>
    public long[][] Tails { get; }

    /// <summary>A table of zeros, by machine and then by job.</summary>
    public double[][] NewTable() => [.. Times.Select(_ => new double[JobCount])];

    /// <summary>The LP's objective (4) at a point.</summary>
    public double CostOf(double[] point)
    {
        double cost = 0;
        for (var job = 0; job < point.Length; job++)
        {
            cost += Weights[job] * point[job];
        }

        return cost;
    }

    /// <summary>Converts a cost of the LP, which need not be whole, to the user's units.</summary>
    public double ToValue(double cost) => cost / Math.Pow(10, Instance.TimeDecimals + Instance.WeightDecimals);

    /// <summary>Extends a point to every job of the instance, indexed by the instance's numbers.</summary>
    public double[] ForAllJobs(double[] point)
    {
        // Jobs with no weight get a time by which all other work could long have ended.
        var afterAllOthers = 2 * (point.DefaultIfEmpty().Max() + Instance.TotalTime);

        var completions = new double[Instance.JobCount];
        for (var job = 0; job < Instance.JobCount; job++)
        {
            completions[job] = Instance.JobLengths[job] == 0 ? 0 : afterAllOthers;
        }

        for (var job = 0; job < JobCount; job++)
        {
            completions[InstanceJobs[job]] = point[job];
        }

        return completions;
    }
}
