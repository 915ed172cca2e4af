namespace FlowShop.Plugins.Search;

/// <summary>
/// One thread's beam search: passes of growing width, until the budget is spent or an order is proven optimal.
/// </summary>
internal sealed class IterativeBeamSearch
{
    /// <summary>
    /// A pass that needs more memory takes enough for this many times its width, so that few passes must allocate.
    /// </summary>
    private const int CapacityPerWidth = 3;

    /// <summary>
    /// The memory in use, as a multiple of the newest storage. Outgrown storage may not have been collected yet, and
    /// adds up to at most one and a half times the newest.
    /// </summary>
    private const double GarbageFactor = 2.5;

    /// <summary>A pass that is this many times narrower than the widest so far is not worth running.</summary>
    private const int MostNarrowing = 8;

    private readonly SearchThread _thread;
    private readonly BeamPass _pass;
    private readonly WidthLimiter _limiter;
    private readonly double _growth;
    private readonly double _noiseStrength;
    private readonly int _mostWidth;

    private long _passes;
    private int _widestPass;
    private long _nodes;

    /// <param name="context">The solver's context.</param>
    /// <param name="thread">The thread that this search runs on.</param>
    /// <param name="pass">A pass that no other thread uses.</param>
    /// <param name="growth">How many times wider each pass is than the one before it.</param>
    /// <param name="noiseStrength">How far the guide's settings stray from the fitted ones.</param>
    /// <param name="memory">The most bytes for what grows with the width.</param>
    public IterativeBeamSearch(
        SolverContext context,
        SearchThread thread,
        BeamPass pass,
        double growth,
        double noiseStrength,
        long memory
    )
    {
        _thread = thread;
        _pass = pass;
        _growth = growth;
        _noiseStrength = noiseStrength;
        _mostWidth = (int)Math.Clamp(memory / GarbageFactor / pass.BytesPerWidth, 1, pass.MostWidth);

        // Under a limit on iterations the limiter does not see the clock, so that the result does not depend on it.
        _limiter = new WidthLimiter(
            context.Instance.JobCount,
            pass.MostCandidates,
            timeLeft: () => context.Budget.Iterations is null ? context.Budget.Remaining : null,
            mustStop: () => thread.MustStop
        );
    }

    public Totals Run()
    {
        var wantedWidth = 1.0;
        while (TryRunPass(wantedWidth))
        {
            wantedWidth = Math.Min(wantedWidth * _growth, _mostWidth);
        }

        return new Totals(_passes, _widestPass, _nodes);
    }

    /// <summary>Runs a pass of about the wanted width. Returns false if none is worth running.</summary>
    private bool TryRunPass(double wantedWidth)
    {
        // If the budget does not cover this pass and the next, wider one, then this pass takes all that is left.
        var affordableWidth = Math.Min(_limiter.AffordableWidth, _thread.IterationsLeft ?? double.PositiveInfinity);
        var isLastPass = affordableWidth < wantedWidth * (1 + _growth);
        var width = (int)Math.Min(_mostWidth, isLastPass ? affordableWidth : wantedWidth);

        var leastUsefulWidth = Math.Max(1, _widestPass / MostNarrowing);
        if (width < leastUsefulWidth || !_thread.TrySpend(width))
        {
            return false;
        }

        // The guide's fitted settings, those without noise, are best on average. So one thread uses them for its first
        // pass and its last.
        var usesFittedGuide = _thread.Number == 0 && (_passes == 0 || isLastPass);
        var noise = new GuideNoise(_thread.Random, usesFittedGuide ? 0 : _noiseStrength);
        var widestToCome = Math.Min(_mostWidth, affordableWidth);
        var capacity = (int)Math.Min(widestToCome, (long)CapacityPerWidth * width);
        RunPass(width, capacity, noise);
        return true;
    }

    private void RunPass(int width, int capacity, GuideNoise noise)
    {
        var incumbent = _thread.Best.Cost;
        var result = _pass.Run(width, capacity, noise, incumbent, _limiter);
        _passes++;
        _widestPass = Math.Max(_widestPass, width);
        _nodes += result.Nodes;

        _thread.Offer(result.Sequence, result.Cost);
        if (result.IsExhaustive)
        {
            _thread.ReportLowerBound(Math.Min(incumbent, result.Cost));
        }
    }

    /// <summary>How much one thread has searched.</summary>
    /// <param name="Passes">The number of its passes.</param>
    /// <param name="WidestPass">The width of the widest.</param>
    /// <param name="Nodes">The number of nodes that they expanded.</param>
    internal readonly record struct Totals(long Passes, int WidestPass, long Nodes);
}
