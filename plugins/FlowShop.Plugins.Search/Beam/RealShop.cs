namespace FlowShop.Plugins.Search;

/// <summary>A shop's times as floats, and what the guides need to know of them. Immutable, so that threads share it.</summary>
/// <remarks>Floats hold whole numbers exactly up to 2^24. Past that they still rank well, and <see cref="Doubt"/> keeps a proof sound.</remarks>
internal sealed class RealShop
{
    /// <summary>A node's rows are padded to whole vectors of this many floats.</summary>
    public const int RowStep = 8;

    private readonly float[] _times;

    public RealShop(Instance instance)
    {
        (Instance, Jobs, Machines, Row) = (
            instance,
            instance.JobCount,
            instance.MachineCount,
            Bits.RoundUp(instance.MachineCount, RowStep)
        );
        (_times, Slopes, Spreads, Swings) = (
            new float[Jobs * Machines],
            new float[Jobs],
            new float[Jobs],
            new float[Jobs]
        );
        Mean = (double)instance.TotalTime / Jobs / Machines;
        Places = [.. Enumerable.Range(0, Machines).Select(machine => ((2.0 * machine) + 1 - Machines) / Machines)];
        double squares = 0;
        for (var job = 0; job < Jobs; job++)
        {
            squares += Describe(job);
        }

        Deviation = Math.Max(Math.Sqrt(squares / Jobs / Machines), 1e-3);
    }

    public Instance Instance { get; }

    public int Jobs { get; }

    public int Machines { get; }

    /// <summary>The machines with their padding.</summary>
    public int Row { get; }

    public double Mean { get; }

    /// <summary>The standard deviation of the times, above zero.</summary>
    public double Deviation { get; }

    /// <summary>Each machine's place along the line, from −1 to 1.</summary>
    public double[] Places { get; }

    /// <summary>How much each job's times grow along the line.</summary>
    public float[] Slopes { get; }

    /// <summary>The standard deviation of each job's times.</summary>
    public float[] Spreads { get; }

    /// <summary>How far each job gets ahead of and behind its own even pace, for each machine.</summary>
    public float[] Swings { get; }

    /// <summary>The relative error that rounding can leave in a sum along a path, if no time passes the latest; zero where floats are exact.</summary>
    public double Doubt(long latest) => latest < 1 << 24 ? 0 : (Jobs + Machines + 8.0) / (1 << 21);

    public ReadOnlySpan<float> TimesOf(int job) => _times.AsSpan(job * Machines, Machines);

    /// <summary>Returns the sum of the squared distances of the job's times from the shop's mean.</summary>
    private double Describe(int job)
    {
        var times = Instance.TimesOf(job);
        double mean = (double)Instance.JobLengths[job] / Machines,
            slope = 0,
            squares = 0,
            lead = 0,
            most = 0,
            least = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            var excess = times[machine] - mean;
            _times[(job * Machines) + machine] = times[machine];
            (slope, squares, lead) = (slope + (excess * Places[machine]), squares + (excess * excess), lead + excess);
            (most, least) = (double.MaxNative(most, lead), double.MinNative(least, lead));
        }

        (Slopes[job], Spreads[job], Swings[job]) = (
            (float)(slope / Machines),
            (float)Math.Sqrt(squares / Machines),
            (float)((most - least) / Machines)
        );
        return squares + (Machines * (mean - Mean) * (mean - Mean));
    }
}
