namespace FlowShop.Plugins.Search;

/// <summary>A shop's times as floats, and the statistics of them that the beam's guides use.</summary>
/// <remarks>
/// Floats hold whole numbers exactly up to 2^24. Past that they still rank nodes well, and a proof allows for
/// <see cref="RelativeError"/>. The shop does not change once built, so all threads share it.
/// </remarks>
internal sealed class FloatShop
{
    /// <summary>A float holds every whole number below this exactly.</summary>
    private const long ExactFloatLimit = 1 << 24;

    /// <summary>
    /// The relative error allowed for one addition: eight times the most that a float's rounding causes.
    /// </summary>
    private const double ErrorPerAddition = 1.0 / (1 << 21);

    /// <summary>An allowance for the additions that come on top of one for each job and machine.</summary>
    private const int ExtraAdditions = 8;

    /// <summary>The guides divide by the deviation, so it must not be zero.</summary>
    private const double LeastDeviation = 1e-3;

    private readonly float[] _times;

    public FloatShop(Instance instance)
    {
        Instance = instance;
        JobCount = instance.JobCount;
        MachineCount = instance.MachineCount;
        RowLength = Bits.RoundUp(MachineCount, RowMath.VectorLength);
        MeanTime = (double)instance.TotalTime / JobCount / MachineCount;
        MachinePositions = [.. Enumerable.Range(0, MachineCount).Select(PositionOf)];

        _times = new float[JobCount * MachineCount];
        Slopes = new float[JobCount];
        Spreads = new float[JobCount];
        Swings = new float[JobCount];
        double sumOfSquares = 0;
        for (var job = 0; job < JobCount; job++)
        {
            sumOfSquares += MeasureJob(job);
        }

        Deviation = Math.Max(Math.Sqrt(sumOfSquares / JobCount / MachineCount), LeastDeviation);
    }

    public Instance Instance { get; }

    public int JobCount { get; }

    public int MachineCount { get; }

    /// <summary>The length of a row that has a float for each machine, padded to whole vectors.</summary>
    public int RowLength { get; }

    /// <summary>The mean time of an operation.</summary>
    public double MeanTime { get; }

    /// <summary>The standard deviation of the operations' times. It is above zero.</summary>
    public double Deviation { get; }

    /// <summary>Each machine's position along the line, from near −1 for the first to near 1 for the last.</summary>
    public double[] MachinePositions { get; }

    /// <summary>How much each job's times grow along the line. It is negative if they shrink.</summary>
    public float[] Slopes { get; }

    /// <summary>The standard deviation of each job's times.</summary>
    public float[] Spreads { get; }

    /// <summary>
    /// How far each job runs ahead of and behind an even job, which has the same length but equal times.
    /// </summary>
    /// <remarks>
    /// It is the largest lead plus the largest lag, divided by the number of machines. Times of 1, 7, 4 end at 1, 8,
    /// 12, and the even job ends at 4, 8, 12. The lead is 3 and there is no lag, so the swing is 3 / 3 = 1.
    /// </remarks>
    public float[] Swings { get; }

    /// <summary>The most by which rounding can change a time of a schedule, as a share of that time.</summary>
    /// <param name="latest">A tick that no time of the schedule passes.</param>
    /// <returns>Zero if floats are exact up to that tick.</returns>
    public double RelativeError(long latest) =>
        latest < ExactFloatLimit ? 0 : (JobCount + MachineCount + ExtraAdditions) * ErrorPerAddition;

    public ReadOnlySpan<float> TimesOf(int job) => _times.AsSpan(job * MachineCount, MachineCount);

    private double PositionOf(int machine) => ((2.0 * machine) + 1 - MachineCount) / MachineCount;

    /// <summary>Fills in a job's times, slope, spread and swing.</summary>
    /// <returns>The sum of the squared distances of its times from <see cref="MeanTime"/>.</returns>
    private double MeasureJob(int job)
    {
        var times = Instance.TimesOf(job);
        var jobMean = (double)Instance.JobLengths[job] / MachineCount;
        double slope = 0;
        double sumOfSquares = 0;
        double lag = 0;
        double mostLag = 0;
        double leastLag = 0;
        for (var machine = 0; machine < times.Length; machine++)
        {
            _times[(job * MachineCount) + machine] = times[machine];

            var excess = times[machine] - jobMean;
            slope += excess * MachinePositions[machine];
            sumOfSquares += excess * excess;
            lag += excess;
            mostLag = double.MaxNative(mostLag, lag);
            leastLag = double.MinNative(leastLag, lag);
        }

        Slopes[job] = (float)(slope / MachineCount);
        Spreads[job] = (float)Math.Sqrt(sumOfSquares / MachineCount);
        Swings[job] = (float)((mostLag - leastLag) / MachineCount);

        var distanceOfMeans = jobMean - MeanTime;
        return sumOfSquares + (MachineCount * distanceOfMeans * distanceOfMeans);
    }
}
