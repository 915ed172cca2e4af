namespace FlowShop.Plugins.Search;

/// <summary>
/// How the weighted beam ranks a node: its cost, the open weight times a mean of its front, Smith's cost of the open jobs on one
/// machine, and their weight times their own length, which they will take to pass the line.
/// </summary>
/// <remarks>The constants were fitted like those of <see cref="MakespanGuide"/>, on shops of 50 to 400 jobs with equal weights and with weights from 1 to 10.</remarks>
internal sealed class WeightedGuide
{
    public const int MostSlots = 512;

    private readonly RealShop _shop;
    private readonly float[] _shares;
    private readonly double[] _excessLoads;

    /// <summary>The weights' standard deviation over their mean.</summary>
    private readonly double _inequality;
    private int _openJobs;
    private (double Crowding, double Tilt, double Load, double Length) _shifts;

    public WeightedGuide(RealShop shop)
    {
        (_shop, _shares, _excessLoads, Times, SmithOrder) = (
            shop,
            new float[shop.Machines],
            new double[shop.Machines],
            new float[shop.Jobs],
            new int[shop.Jobs]
        );
        var mean = (double)shop.Instance.TotalWeight / shop.Jobs;
        _inequality =
            mean == 0
                ? 0
                : Math.Min(
                    1,
                    Math.Sqrt(shop.Instance.Weights.ToArray().Average(weight => (weight - mean) * (weight - mean)))
                        / mean
                );
    }

    /// <summary>Each job's time on the one machine that stands for the line.</summary>
    public float[] Times { get; }

    /// <summary>The jobs by that time over their weight.</summary>
    public int[] SmithOrder { get; }

    /// <summary>What Smith's cost is multiplied by. A line idles where one machine would not, and more so when weights leave less choice of order.</summary>
    public float Crowding { get; private set; }

    /// <summary>Each machine's share in the mean front.</summary>
    public ReadOnlySpan<float> Shares => _shares;

    public void Start(Jitter jitter)
    {
        _shifts = (jitter.Next(0.04), jitter.Next(0.1), jitter.Next(0.05), jitter.Next(0.08));
        var (instance, keys) = (_shop.Instance, new double[_shop.Jobs]);

        // The more jobs there are for each machine, the more the first machines set the pace. A job's own times say only 60% of what it will take.
        var (tilt, trust) = (1.27 - (0.72 * Plenty(_shop.Jobs)) + jitter.Next(0.15), 0.6 + jitter.Next(0.04));
        Share(tilt, ofLoad: 0, ofLast: 0);
        for (var job = 0; job < _shop.Jobs; job++)
        {
            var times = _shop.TimesOf(job);
            float time = 0;
            for (var machine = 0; machine < times.Length; machine++)
            {
                time += _shares[machine] * times[machine];
            }

            Times[job] = (float)((trust * time) + ((1 - trust) * _shop.Mean));
            (keys[job], SmithOrder[job]) = (
                instance.Weights[job] == 0 ? double.MaxValue : Times[job] / (double)instance.Weights[job],
                job
            );
        }

        Array.Sort(keys, SmithOrder);
        _openJobs = _shop.Jobs;
        for (var machine = 0; machine < _shop.Machines; machine++)
        {
            _excessLoads[machine] = instance.MachineLoads[machine] - (_shop.Jobs * _shop.Mean);
        }
    }

    public float PriceOf(int job) =>
        (float)((0.78 + _shifts.Length) * _shop.Instance.Weights[job] * _shop.Instance.JobLengths[job]);

    /// <summary>Notes that every node has placed a job.</summary>
    public void Close(int job)
    {
        var times = _shop.TimesOf(job);
        var mean = (double)_shop.Instance.JobLengths[job] / times.Length;
        _openJobs--;
        for (var machine = 0; machine < times.Length; machine++)
        {
            _excessLoads[machine] -= times[machine] - mean;
        }
    }

    /// <summary>The front counts most on the machines with most work left, on the early ones while much is open, and on the last.</summary>
    public void StartLevel(int depth)
    {
        var plenty = Plenty(_shop.Jobs - depth);
        Crowding = (float)(1.17 + (0.03 * plenty) + (0.43 * _inequality) + _shifts.Crowding);
        Share(tilt: 0.04 - (0.3 * plenty) + _shifts.Tilt, ofLoad: 0.18 - (0.06 * plenty) + _shifts.Load, ofLast: 0.53);
    }

    private double Plenty(int jobs) => Math.Clamp(Math.Log((double)jobs / _shop.Machines), -3, 3);

    private void Share(double tilt, double ofLoad, double ofLast)
    {
        // Over many more jobs than were fitted on, a lasting tilt would let the last machines fall ever further behind.
        tilt *= Math.Min(1, (double)MostSlots / _shop.Jobs);
        var spread = _shop.Deviation * Math.Sqrt(Math.Max(1, _openJobs));
        float sum = 0;
        for (var machine = 0; machine < _shares.Length; machine++)
        {
            sum += _shares[machine] = (float)
                Math.Exp(
                    (tilt * _shop.Places[machine])
                        + (ofLoad * Math.Clamp(_excessLoads[machine] / spread, -4, 4))
                        + (machine == _shares.Length - 1 ? ofLast : 0)
                );
        }

        for (var machine = 0; machine < _shares.Length; machine++)
        {
            _shares[machine] /= sum;
        }
    }
}
