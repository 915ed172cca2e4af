namespace FlowShop.Plugins.Search;

/// <summary>The weights and prices with which the beam ranks a node for the makespan.</summary>
/// <remarks>
/// <para>A machine's bound is its load plus its idle time so far. A node's rank is made of four terms:</para>
/// <list type="bullet">
/// <item>Its idle time, with a weight for each machine and side.</item>
/// <item>A soft maximum of the machines' bounds.</item>
/// <item>The largest of those bounds.</item>
/// <item>
/// A price for each job placed, which is subtracted. Without prices a beam uses up the jobs that fit easily, and meets
/// the awkward ones at the end.
/// </item>
/// </list>
/// <para>
/// The coefficients in the formulas have no meaning one by one. They were fitted together by an evolution strategy, on
/// random shops of 50 to 700 jobs and 10 to 60 machines; docs/search.md has the method. They only choose among nodes
/// and never prune one, so a proof does not depend on them.
/// </para>
/// </remarks>
internal sealed class MakespanGuide(FloatShop shop)
{
    /// <summary>A load that is more standard deviations than this from the mean counts as this many.</summary>
    private const double MostLoadScore = 4;

    /// <summary>The standard deviation of the noise on a setting that is an exponent.</summary>
    private const double WideNoise = 0.4;

    /// <summary>The standard deviation of the noise on the factor of a load or of a job's feature.</summary>
    private const double NarrowNoise = 0.1;

    /// <summary>A row for the prefix, and one for the suffix.</summary>
    private readonly Aligned<float> _idleWeights = new(2 * shop.RowLength);

    private readonly double[] _loadScores = LoadScoresOf(shop);

    /// <summary>How long the line is: <c>ln(machines / 30)</c>, within limits. It is 0 for 30 machines.</summary>
    private readonly double _lineLength = Math.Clamp(Math.Log(shop.MachineCount / 30.0), -1.8, 1);

    // Set for each pass.
    private OrderSide _firstSide;
    private Shifts _shifts;
    private int _jobsPerTurn;

    /// <summary>The value of <c>ln(open jobs / machines)</c> at this level, within limits.</summary>
    private double _logJobsPerMachine;

    /// <summary>How far the pass has come, from −0.5 at the root to 0.5 at the leaves.</summary>
    private double _progress;

    /// <summary>The side on which this level places its job.</summary>
    public OrderSide Side { get; private set; }

    /// <summary>The soft maximum is <c>ln(Σ exp(sharpness · bound)) / sharpness</c>, over the machines.</summary>
    public float Sharpness { get; private set; }

    /// <summary>The weight of the soft maximum of the bounds in a rank.</summary>
    public float SoftMaxWeight { get; private set; }

    /// <summary>The weight of the largest bound in a rank.</summary>
    public float HardMaxWeight { get; private set; }

    /// <summary>
    /// The start of the row that weighs each machine's idle time on one side. The weights add up to 1.
    /// </summary>
    public ref float IdleWeights(OrderSide side) => ref _idleWeights[(int)side * shop.RowLength];

    public void StartPass(GuideNoise noise)
    {
        _firstSide = noise.NextBoolean() ? OrderSide.Suffix : OrderSide.Prefix;
        _shifts = new Shifts(
            SoftMaxWeight: noise.NextShift(WideNoise),
            Softness: noise.NextShift(WideNoise),
            Tilt: noise.NextShift(WideNoise),
            Curvature: noise.NextShift(WideNoise),
            Load: noise.NextShift(NarrowNoise),
            Length: noise.NextShift(NarrowNoise),
            Slope: noise.NextShift(NarrowNoise),
            Spread: noise.NextShift(NarrowNoise),
            Swing: noise.NextShift(NarrowNoise)
        );

        // A turn is a run of levels that extend the same side, about 28 in a shop of 150 jobs. Turns are long, since a
        // beam that changed sides at each level would split its width between the alternatives for the prefix and those
        // for the suffix.
        var fittedTurn = 28 * Math.Pow(shop.JobCount / 150.0, 0.55);
        var noiseFactor = Math.Exp(noise.NextShift(WideNoise));
        _jobsPerTurn = Math.Max(1, (int)Math.Round(fittedTurn * noiseFactor));
    }

    public OrderSide SideAt(int depth)
    {
        var turn = depth / _jobsPerTurn;
        return turn % 2 == 0 ? _firstSide : OppositeOf(_firstSide);
    }

    public void StartLevel(int depth)
    {
        var openJobs = shop.JobCount - depth;
        Side = SideAt(depth);
        _logJobsPerMachine = Math.Clamp(Math.Log((double)openJobs / shop.MachineCount), -4.1, 4);
        _progress = ((double)depth / shop.JobCount) - 0.5;
        WeighBounds(openJobs);

        var pairsOfTurns = depth / (2 * _jobsPerTurn);
        var jobsSinceThen = depth % (2 * _jobsPerTurn);
        var jobsOnFirstSide = (pairsOfTurns * _jobsPerTurn) + Math.Min(jobsSinceThen, _jobsPerTurn);
        WeighIdleTime(_firstSide, jobsOnFirstSide);
        WeighIdleTime(OppositeOf(_firstSide), depth - jobsOnFirstSide);
    }

    /// <summary>
    /// Writes each job's price: how much idle time it is worth to have that job placed at this level.
    /// </summary>
    /// <remarks>
    /// A job has a high price if it is long or uneven. So has one whose times grow along the line while the prefix is
    /// extended, or shrink while the suffix is.
    /// </remarks>
    public void PriceJobs(ReadOnlySpan<int> jobs, Span<float> prices)
    {
        var lengthFactor = 0.65 - (0.19 * _logJobsPerMachine) + (0.25 * _progress) + _shifts.Length;
        var slopeFactor = 0.63 - (0.13 * _lineLength) - (0.81 * _progress) + _shifts.Slope;
        var perLength = (float)(lengthFactor / shop.MachineCount);
        var perSlope = (float)(slopeFactor * DirectionOf(Side));
        var perSpread = (float)(0.41 + _shifts.Spread);
        var perSwing = (float)((-0.22 * _logJobsPerMachine) + _shifts.Swing);

        var meanLength = (float)(shop.MeanTime * shop.MachineCount);
        var usualSpread = (float)shop.Deviation;
        var lengths = shop.Instance.JobLengths;
        for (var slot = 0; slot < jobs.Length; slot++)
        {
            var job = jobs[slot];
            prices[slot] =
                (perLength * (lengths[job] - meanLength))
                + (perSlope * shop.Slopes[job])
                + (perSpread * (shop.Spreads[job] - usualSpread))
                + (perSwing * shop.Swings[job]);
        }
    }

    private static OrderSide OppositeOf(OrderSide side) =>
        side == OrderSide.Prefix ? OrderSide.Suffix : OrderSide.Prefix;

    /// <summary>The suffix sees the line mirrored.</summary>
    private static int DirectionOf(OrderSide side) => side == OrderSide.Prefix ? 1 : -1;

    /// <summary>How far each machine's load is above the mean, in standard deviations of a random load.</summary>
    private static double[] LoadScoresOf(FloatShop shop)
    {
        var meanLoad = shop.JobCount * shop.MeanTime;
        var loadDeviation = shop.Deviation * Math.Sqrt(shop.JobCount);
        var scores = new double[shop.MachineCount];
        for (var machine = 0; machine < scores.Length; machine++)
        {
            var score = (shop.Instance.MachineLoads[machine] - meanLoad) / loadDeviation;
            scores[machine] = Math.Clamp(score, -MostLoadScore, MostLoadScore);
        }

        return scores;
    }

    /// <summary>Sets the sharpness, and the weights of the soft maximum and of the largest bound.</summary>
    /// <remarks>
    /// The bounds say little early in a pass or on a long line. The largest bound alone matters only for the last jobs.
    /// </remarks>
    private void WeighBounds(int openJobs)
    {
        var softness = 0.47 * shop.Deviation * Math.Pow(openJobs, 0.4) * Math.Exp(_shifts.Softness);
        Sharpness = (float)(1 / softness);

        var logSoftMaxWeight = -0.67 + (1.27 * _logJobsPerMachine) + (8.1 * _progress) - (1.84 * _lineLength);
        SoftMaxWeight = (float)Math.Exp(logSoftMaxWeight + _shifts.SoftMaxWeight);
        HardMaxWeight = (float)Math.Exp(-6 - (3.5 * _logJobsPerMachine));
    }

    /// <summary>
    /// Idle time counts most on the machines that have a high load, and those that a side meets first.
    /// </summary>
    private void WeighIdleTime(OrderSide side, int jobsOnSide)
    {
        // The tilt is how the weights change along the line: below zero, the machines that a side meets later count
        // less. While a side has few jobs, those cannot help waiting. So their idle time counts even less.
        var extraTilt = 6 / (1 + (jobsOnSide / 4.0));
        var tilt = -0.39 - (0.75 * _lineLength) - extraTilt + _shifts.Tilt;
        var perLoad = 0.25 + (0.12 * _logJobsPerMachine) + _shifts.Load;

        var weights = _idleWeights.Slice((int)side * shop.RowLength, shop.MachineCount);
        for (var machine = 0; machine < weights.Length; machine++)
        {
            var position = shop.MachinePositions[machine] * DirectionOf(side);
            var ofPosition = (tilt * position) + (_shifts.Curvature * position * position);
            weights[machine] = (float)Math.Exp(ofPosition + (perLoad * _loadScores[machine]));
        }

        // The first machine that a side meets never idles.
        var firstMachine = side == OrderSide.Prefix ? 0 : weights.Length - 1;
        weights[firstMachine] = 0;
        RowMath.Normalize(weights);
    }

    /// <summary>What the noise adds to each fitted setting in one pass.</summary>
    private readonly record struct Shifts(
        double SoftMaxWeight,
        double Softness,
        double Tilt,
        double Curvature,
        double Load,
        double Length,
        double Slope,
        double Spread,
        double Swing
    );
}
