namespace FlowShop.Plugins.Search;

/// <summary>How the makespan beam ranks a node: its weighted idle time, a soft and a hard maximum of the machines' bounds, less the prices of the jobs that it has placed.</summary>
/// <remarks>
/// Without prices a beam uses up the jobs that fit easily, and meets the awkward ones at the end. The constants were fitted by an evolution
/// strategy on random shops of 50 to 700 jobs and 10 to 60 machines; docs/search.md has the method. They only choose, and never prune.
/// </remarks>
internal sealed class MakespanGuide(RealShop shop)
{
    private readonly Aligned<float> _idleWeights = new(2 * shop.Row);
    private readonly double[] _loadScores =
    [
        .. shop
            .Instance.MachineLoads.ToArray()
            .Select(load =>
                Math.Clamp((load - (shop.Jobs * shop.Mean)) / (shop.Deviation * Math.Sqrt(shop.Jobs)), -4, 4)
            ),
    ];

    /// <summary>How long the line is, against one of 30 machines.</summary>
    private readonly double _length = Math.Clamp(Math.Log(shop.Machines / 30.0), -1.8, 1);
    private Shifts _shifts;
    private int _run;
    private double _plenty;
    private double _progress;

    public bool AtBack { get; private set; }

    /// <summary>The soft maximum is <c>ln Σ exp(sharpness · bound) / sharpness</c>.</summary>
    public float Sharpness { get; private set; }

    public float SoftWeight { get; private set; }

    public float BoundWeight { get; private set; }

    /// <summary>A row of weights for the idle time at the front (0) or the back (1). They add up to 1.</summary>
    public ref float IdleWeights(int end) => ref _idleWeights[end * shop.Row];

    public void Start(Jitter jitter)
    {
        _shifts = new(
            jitter.Flip(),
            jitter.Next(0.4),
            jitter.Next(0.4),
            jitter.Next(0.4),
            jitter.Next(0.4),
            jitter.Next(0.1),
            jitter.Next(0.1),
            jitter.Next(0.1),
            jitter.Next(0.1),
            jitter.Next(0.1)
        );

        // The ends take turns in long runs. A beam that changes ends at each level splits its width between two sets of alternatives.
        _run = Math.Max(1, (int)Math.Round(28 * Math.Pow(shop.Jobs / 150.0, 0.55) * Math.Exp(jitter.Next(0.4))));
    }

    public bool IsAtBack(int depth) => (depth / _run % 2 == 1) != _shifts.StartsAtBack;

    public void StartLevel(int depth)
    {
        // How many jobs are left for each machine, and how far the pass has come, from −0.5 to 0.5.
        var open = shop.Jobs - depth;
        (AtBack, _plenty, _progress) = (
            IsAtBack(depth),
            Math.Clamp(Math.Log((double)open / shop.Machines), -4.1, 4),
            ((double)depth / shop.Jobs) - 0.5
        );

        // The bounds say little while much is open or the line is long, and the hard one decides only among the last jobs.
        Sharpness = (float)(1 / (0.47 * shop.Deviation * Math.Pow(open, 0.4) * Math.Exp(_shifts.Softness)));
        SoftWeight = (float)
            Math.Exp(-0.67 + (1.27 * _plenty) + (8.1 * _progress) - (1.84 * _length) + _shifts.SoftWeight);
        BoundWeight = (float)Math.Exp(-6 - (3.5 * _plenty));

        var inFirstRuns = (depth / (2 * _run) * _run) + Math.Min(depth % (2 * _run), _run);
        WeighIdleTime(_shifts.StartsAtBack ? 1 : 0, inFirstRuns);
        WeighIdleTime(_shifts.StartsAtBack ? 0 : 1, depth - inFirstRuns);
    }

    /// <summary>A job is dear, and so worth placing at the cost of some idle time, if it is long, uneven, or grows away from the end in question.</summary>
    public void Price(ReadOnlySpan<int> jobs, Span<float> prices)
    {
        var ofLength = (float)((0.65 - (0.19 * _plenty) + (0.25 * _progress) + _shifts.Length) / shop.Machines);
        var ofSlope = (float)((0.63 - (0.13 * _length) - (0.81 * _progress) + _shifts.Slope) * (AtBack ? -1 : 1));
        var (ofSpread, ofSwing) = ((float)(0.41 + _shifts.Spread), (float)((-0.22 * _plenty) + _shifts.Swing));
        var (meanLength, deviation) = ((float)(shop.Mean * shop.Machines), (float)shop.Deviation);
        var lengths = shop.Instance.JobLengths;
        for (var slot = 0; slot < jobs.Length; slot++)
        {
            var job = jobs[slot];
            prices[slot] =
                (ofLength * (lengths[job] - meanLength))
                + (ofSlope * shop.Slopes[job])
                + (ofSpread * (shop.Spreads[job] - deviation))
                + (ofSwing * shop.Swings[job]);
        }
    }

    /// <summary>Idle time counts most on loaded machines and on those that an end meets first. For an end's first jobs, the later machines cannot help waiting.</summary>
    private void WeighIdleTime(int end, int placed)
    {
        var (tilt, ofLoad) = (
            -0.39 - (0.75 * _length) - (6 / (1 + (placed / 4.0))) + _shifts.Tilt,
            0.25 + (0.12 * _plenty) + _shifts.Load
        );
        var weights = _idleWeights.Slice(end * shop.Row, shop.Machines);
        float sum = 0;
        for (var machine = 0; machine < weights.Length; machine++)
        {
            // The first machine never idles.
            var place = shop.Places[machine] * (1 - (2 * end));
            sum += weights[machine] =
                machine == end * (weights.Length - 1)
                    ? 0
                    : (float)Math.Exp((tilt * place) + (_shifts.Bow * place * place) + (ofLoad * _loadScores[machine]));
        }

        for (var machine = 0; machine < weights.Length && sum > 0; machine++)
        {
            weights[machine] /= sum;
        }
    }

    private readonly record struct Shifts(
        bool StartsAtBack,
        double SoftWeight,
        double Softness,
        double Tilt,
        double Bow,
        double Load,
        double Length,
        double Slope,
        double Spread,
        double Swing
    );
}
