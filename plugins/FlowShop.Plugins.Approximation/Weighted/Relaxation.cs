namespace FlowShop.Plugins.Approximation;

/// <summary>The data of the LP (4)–(9), with only the variables <c>C_j</c>.</summary>
/// <remarks>
/// Setting <c>z_ij = C_j − tail_ij</c>, where the tail is the job's time after machine <c>i</c>, makes every <c>z</c> as large as (6)
/// allows. That only helps (7), so the optimum is the same, and (5), (6) and (9) become <c>C_j ≥ length_j</c>. Jobs with no weight or
/// no work are left out: the first can end as late as need be, and the second at 0, without changing the optimum.
/// </remarks>
internal sealed class Relaxation
{
    public Relaxation(Instance instance)
    {
        Instance = instance;
        Jobs =
        [
            .. Enumerable
                .Range(0, instance.JobCount)
                .Where(job => instance.Weights[job] > 0 && instance.JobLengths[job] > 0),
        ];
        Weights = [.. Jobs.Select(job => instance.Weights[job])];
        Lengths = [.. Jobs.Select(job => instance.JobLengths[job])];
        Times = new long[Machines][];
        Tails = new long[Machines][];
        for (var machine = 0; machine < Machines; machine++)
        {
            var (times, tails, before) = (
                Times[machine] = new long[Count],
                Tails[machine] = new long[Count],
                machine == 0 ? Lengths : Tails[machine - 1]
            );
            for (var job = 0; job < Count; job++)
            {
                times[job] = instance.Time(Jobs[job], machine);
                tails[job] = before[job] - times[job];
            }
        }
    }

    public Instance Instance { get; }

    /// <summary>The instance's numbers of the jobs that are kept. Everything else here is indexed by place in this list.</summary>
    public int[] Jobs { get; }

    public int Count => Jobs.Length;

    public int Machines => Instance.MachineCount;

    public long[] Weights { get; }

    public long[] Lengths { get; }

    /// <summary>By machine, then job.</summary>
    public long[][] Times { get; }

    /// <summary>By machine, then job.</summary>
    public long[][] Tails { get; }

    /// <summary>A table of zeros by machine, then job.</summary>
    public double[][] NewTable() => [.. Times.Select(_ => new double[Count])];

    /// <summary>The objective (4).</summary>
    public double CostOf(double[] completions) =>
        completions.Select((completion, job) => Weights[job] * completion).Sum();

    /// <summary>Completion times for all of the instance's jobs. Those without weight end after everything else could have.</summary>
    public double[] ForAllJobs(double[] completions)
    {
        var late = 2 * (completions.DefaultIfEmpty().Max() + Instance.TotalTime);
        double[] all =
        [
            .. Enumerable.Range(0, Instance.JobCount).Select(job => Instance.JobLengths[job] == 0 ? 0 : late),
        ];
        for (var job = 0; job < Count; job++)
        {
            all[Jobs[job]] = completions[job];
        }

        return all;
    }
}
