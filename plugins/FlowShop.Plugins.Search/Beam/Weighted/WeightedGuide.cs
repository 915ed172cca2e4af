namespace FlowShop.Plugins.Search;

/// <summary>The estimates with which the beam ranks a node for weighted completion time.</summary>
/// <remarks>
/// <para>A node's rank is the cost of its own jobs, plus an estimate of the open jobs' cost in three terms:</para>
/// <list type="bullet">
/// <item>They wait for the node's jobs. That is their weight times a weighted mean of the node's front.</item>
/// <item>
/// They wait for each other. That is their cost on a single machine that stands for the line, in Smith's order: by
/// rising time over weight.
/// </item>
/// <item>Each must pass the line itself. That is its price, which grows with its weight times its length.</item>
/// </list>
/// <para>
/// The coefficients in the formulas were fitted like those of <see cref="MakespanGuide"/>. The shops had 50 to 400
/// jobs, with equal weights or with weights from 1 to 10.
/// </para>
/// </remarks>
internal sealed class WeightedGuide
{
    /// <summary>A node tries only the first open jobs in Smith's order, at most this many.</summary>
    public const int MostCandidates = 512;

    /// <summary>A load that is more standard deviations than this from the mean counts as this many.</summary>
    private const double MostLoadScore = 4;

    private readonly FloatShop _shop;
    private readonly float[] _machineShares;

    /// <summary>How far each machine's open load is above the mean of all machines.</summary>
    private readonly double[] _excessLoads;

    /// <summary>The standard deviation of the jobs' weights over their mean, but at most 1.</summary>
    private readonly double _weightVariation;

    /// <summary>The number of jobs that some node has not placed.</summary>
    private int _openJobs;

    private Shifts _shifts;

    public WeightedGuide(FloatShop shop)
    {
        _shop = shop;
        _machineShares = new float[shop.MachineCount];
        _excessLoads = new double[shop.MachineCount];
        _weightVariation = WeightVariationOf(shop.Instance);
        SingleMachineTimes = new float[shop.JobCount];
        SmithOrder = new int[shop.JobCount];
    }

    /// <summary>Each job's time on the single machine that stands for the line.</summary>
    public float[] SingleMachineTimes { get; }

    /// <summary>The jobs by rising time on that machine over weight.</summary>
    public int[] SmithOrder { get; }

    /// <summary>What the cost on the single machine is multiplied by.</summary>
    /// <remarks>
    /// A line idles where a single machine would not. It idles more if unequal weights leave less choice of order.
    /// </remarks>
    public float SmithFactor { get; private set; }

    /// <summary>Each machine's share in the mean of a front. The shares add up to 1.</summary>
    public ReadOnlySpan<float> MachineShares => _machineShares;

    public void StartPass(GuideNoise noise)
    {
        _shifts = new Shifts(
            SmithFactor: noise.NextShift(deviation: 0.04),
            Tilt: noise.NextShift(deviation: 0.1),
            Load: noise.NextShift(deviation: 0.05),
            Price: noise.NextShift(deviation: 0.08)
        );
        EstimateSingleMachineTimes(noise);
        SortInSmithsOrder();

        _openJobs = _shop.JobCount;
        var meanLoad = _shop.JobCount * _shop.MeanTime;
        for (var machine = 0; machine < _shop.MachineCount; machine++)
        {
            _excessLoads[machine] = _shop.Instance.MachineLoads[machine] - meanLoad;
        }
    }

    /// <summary>Sets the factor and the machines' shares for a level.</summary>
    /// <remarks>
    /// The front counts most on the machines with the most work left, and on the last machine. While many jobs are
    /// open, the early machines count more too.
    /// </remarks>
    public void StartLevel(int depth)
    {
        var logJobsPerMachine = LogJobsPerMachine(_shop.JobCount - depth);
        SmithFactor = (float)(1.17 + (0.03 * logJobsPerMachine) + (0.43 * _weightVariation) + _shifts.SmithFactor);

        var tilt = 0.04 - (0.3 * logJobsPerMachine) + _shifts.Tilt;
        var perLoad = 0.18 - (0.06 * logJobsPerMachine) + _shifts.Load;
        SetMachineShares(tilt, perLoad, lastMachineBonus: 0.53);
    }

    /// <summary>The estimated cost of the time that a job itself takes to pass the line.</summary>
    public float PriceOf(int job) =>
        (float)((0.78 + _shifts.Price) * _shop.Instance.Weights[job] * _shop.Instance.JobLengths[job]);

    /// <summary>Takes a job that every node has placed out of the open loads.</summary>
    public void RemoveOpenJob(int job)
    {
        _openJobs--;

        var times = _shop.TimesOf(job);
        var jobMean = (double)_shop.Instance.JobLengths[job] / times.Length;
        for (var machine = 0; machine < times.Length; machine++)
        {
            _excessLoads[machine] -= times[machine] - jobMean;
        }
    }

    private static double WeightVariationOf(Instance instance)
    {
        var mean = (double)instance.TotalWeight / instance.JobCount;
        if (mean == 0)
        {
            return 0;
        }

        var variance = instance.Weights.ToArray().Average(weight => (weight - mean) * (weight - mean));
        return Math.Min(1, Math.Sqrt(variance) / mean);
    }

    /// <summary>Estimates each job's time on the single machine.</summary>
    /// <remarks>It is a weighted mean of the job's times on the line, pulled towards the shop's mean.</remarks>
    private void EstimateSingleMachineTimes(GuideNoise noise)
    {
        // The more jobs there are for each machine, the more the first machines decide how fast jobs get through. A
        // tilt below zero gives those machines the larger shares.
        var tilt = 1.27 - (0.72 * LogJobsPerMachine(_shop.JobCount)) + noise.NextShift(deviation: 0.15);
        SetMachineShares(tilt, perLoad: 0, lastMachineBonus: 0);

        // A job's own times explain only about 60% of how long it holds up the line.
        var ownShare = 0.6 + noise.NextShift(deviation: 0.04);
        for (var job = 0; job < _shop.JobCount; job++)
        {
            var times = _shop.TimesOf(job);
            float ownTime = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                ownTime += _machineShares[machine] * times[machine];
            }

            SingleMachineTimes[job] = (float)((ownShare * ownTime) + ((1 - ownShare) * _shop.MeanTime));
        }
    }

    private void SortInSmithsOrder()
    {
        var timesOverWeights = new double[_shop.JobCount];
        for (var job = 0; job < _shop.JobCount; job++)
        {
            double weight = _shop.Instance.Weights[job];
            timesOverWeights[job] = weight == 0 ? double.MaxValue : SingleMachineTimes[job] / weight;
            SmithOrder[job] = job;
        }

        Array.Sort(timesOverWeights, SmithOrder);
    }

    /// <summary>The value of <c>ln(jobs / machines)</c>, within limits.</summary>
    private double LogJobsPerMachine(int jobs) => Math.Clamp(Math.Log((double)jobs / _shop.MachineCount), -3, 3);

    /// <summary>Makes each machine's share proportional to the exponential of a sum of three terms.</summary>
    /// <param name="tilt">The factor of its position. Below zero it favours the first machines.</param>
    /// <param name="perLoad">The factor of its excess load, in standard deviations.</param>
    /// <param name="lastMachineBonus">A term for the last machine alone.</param>
    private void SetMachineShares(double tilt, double perLoad, double lastMachineBonus)
    {
        // With many more jobs than the fitted shops had, a lasting tilt would let the last machines fall ever further
        // behind. So it is damped there.
        var dampedTilt = tilt * Math.Min(1, (double)MostCandidates / _shop.JobCount);
        var loadDeviation = _shop.Deviation * Math.Sqrt(Math.Max(1, _openJobs));
        for (var machine = 0; machine < _machineShares.Length; machine++)
        {
            var position = _shop.MachinePositions[machine];
            var loadScore = Math.Clamp(_excessLoads[machine] / loadDeviation, -MostLoadScore, MostLoadScore);
            var bonus = machine == _machineShares.Length - 1 ? lastMachineBonus : 0;
            _machineShares[machine] = (float)Math.Exp((dampedTilt * position) + (perLoad * loadScore) + bonus);
        }

        RowMath.Normalize(_machineShares);
    }

    /// <summary>What the noise adds to each fitted setting in one pass.</summary>
    private readonly record struct Shifts(double SmithFactor, double Tilt, double Load, double Price);
}
