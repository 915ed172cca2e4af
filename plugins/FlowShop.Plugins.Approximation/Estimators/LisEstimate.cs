using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>
/// Lemma 3.1: a term's value is <c>S</c>, the expected number of its increasing subsequences of length <c>t</c> when
/// the unplaced jobs follow in a random order.
/// </summary>
/// <remarks>
/// <para>
/// The base class defines term, element and rank. <c>r</c> is the most elements in one term, and <c>C(L, s)</c> is the
/// binomial coefficient.
/// </para>
/// <para>
/// A counted subsequence begins with <c>q</c> placed elements that end at some element <c>j</c>, and <c>t − q</c>
/// unplaced elements above <c>j</c> complete it. So <c>S = Σ_j Σ_q #I(j, q) · g(L_j, t − q)</c>, where:
/// </para>
/// <list type="bullet">
/// <item><c>#I(j, q)</c> is the <em>count</em> of such beginnings.</item>
/// <item><c>L_j</c> is the number of unplaced elements of higher rank than <c>j</c>.</item>
/// <item><c>g(L, s) = C(L, s) / s!</c> is the expected number of <em>completions</em> of length <c>s</c>.</item>
/// </list>
/// <para>
/// The empty subsequence counts once, and ends below every rank. The paper minimises <c>U = t + r·S</c>, which ranks
/// the jobs as <c>S</c> does. This class keeps <c>S</c> alone, which is so small that adding <c>t</c> would erase it.
/// </para>
/// <para>
/// <c>1/t!</c> is too small for a double from <c>t = 171</c> on. So <c>g(L, s)</c> is stored times <c>scale^s</c>,
/// and <c>#I(j, q)</c> times <c>scale^(q − t)</c>. The two factors cancel in <c>S</c>.
/// </para>
/// </remarks>
internal sealed class LisEstimate : TermwiseEstimate
{
    /// <summary>The paper's <c>t</c> for r = 10,000. The scaled doubles are known to hold this length.</summary>
    public const int MaxLength = 300;

    /// <summary>The paper's <c>t</c>.</summary>
    private readonly int _targetLength;

    private readonly double _scale;

    /// <summary>The count of the empty subsequence: 1, scaled.</summary>
    private readonly double _emptyCount;

    /// <summary>Entry <c>[L][q]</c> is <c>g(L, t − q)</c>, scaled.</summary>
    private readonly double[][] _completions;

    /// <summary>Entry <c>[j][q − 1]</c> is <c>#I(j, q)</c>, scaled.</summary>
    /// <remarks>
    /// An unplaced element has no array. A placed one has none either, once no subsequence that ends there can reach
    /// the length <c>t</c>.
    /// </remarks>
    private readonly double[]?[] _counts;

    /// <summary>
    /// Entry <c>q</c> is the sum of <c>#I(j, q)</c> over the ranks that the present sweep has passed.
    /// </summary>
    /// <remarks>
    /// A <em>sweep</em> walks through one term from its lowest rank up. The entries are valid only up to the longest
    /// length that it has met, which it tracks as <c>longestBelow</c>. Later entries are left over from other sweeps.
    /// </remarks>
    private readonly double[] _countsBelow;

    /// <param name="decomposition">The terms.</param>
    /// <param name="jobs">The number of jobs in the shop.</param>
    /// <param name="length">The length <c>t</c>, or null for the paper's.</param>
    /// <param name="cancellation">Stops the first rating of the terms, which is long on a large shop.</param>
    public LisEstimate(Decomposition decomposition, int jobs, int? length, CancellationToken cancellation)
        : base(decomposition, jobs, cancellation)
    {
        var matchingSize = Math.Max(decomposition.LargestMatching, 1);
        _targetLength = length ?? PaperLength(matchingSize);
        _scale = ScaleFor(_targetLength);
        _emptyCount = Math.Pow(_scale, -_targetLength);
        _completions = [.. Enumerable.Range(0, matchingSize + 1).Select(CompletionsAmong)];
        _counts = new double[ElementCount][];
        _countsBelow = new double[_targetLength + 1];
        Guarantee = GuaranteeFor(matchingSize, length);

        RateAllTerms(cancellation);
    }

    public override Guarantee Guarantee { get; }

    /// <summary>The paper's <c>t = ⌈3·√r⌉</c>, where <c>r</c> is the size of the largest matching.</summary>
    public static int PaperLength(int matchingSize) => (int)Math.Ceiling(3 * Math.Sqrt(matchingSize));

    /// <summary>Theorem 3.1 for any <c>t</c>: the makespan is within this ratio of the trivial bound.</summary>
    /// <remarks>
    /// At the end, a term's longest increasing subsequence is shorter than <c>t</c> if its <c>S</c> is 0, and at most
    /// <c>r</c> otherwise. The weighted mean of <c>S</c> never rises above its start, <c>S₀ = C(r, t) / t!</c>. So the
    /// ratio is <c>t − 1 + (r − t + 1)·S₀</c>, and never more than <c>r</c>. For the paper's <c>t</c> it is within
    /// <c>3·√r</c>.
    /// </remarks>
    public static double ProvenRatio(int matchingSize, int length)
    {
        if (length > matchingSize)
        {
            return matchingSize;
        }

        // S₀ is the product of (r − k + 1) / k² for k from 1 to t. Logarithms keep it within a double's range.
        double logOfStart = 0;
        for (var k = 1; k <= length; k++)
        {
            logOfStart += Math.Log(matchingSize - k + 1) - (2 * Math.Log(k));
        }

        var ratio = length - 1 + ((matchingSize - length + 1) * Math.Exp(logOfStart));
        return Math.Min(matchingSize, ratio);
    }

    /// <summary>Lemma 3.1's recurrence: <c>#I(j, q) = Σ #I(i, q − 1)</c> over the placed ranks below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PlaceInTerm(int firstElement, ReadOnlySpan<bool> isPlaced, int rank)
    {
        var longestBelow = StartSweep();
        foreach (var lowerCounts in _counts.AsSpan(firstElement, rank))
        {
            if (lowerCounts is not null)
            {
                longestBelow = AddToSweep(lowerCounts, longestBelow);
            }
        }

        // Only the lengths that the unplaced elements above can still extend to t are counted.
        var unplacedAbove = isPlaced[rank..].Count(false);
        var shortest = Math.Max(1, _targetLength - unplacedAbove);
        var longest = Math.Min(longestBelow + 1, _targetLength);
        if (longest < shortest)
        {
            return;
        }

        var counts = new double[longest];
        for (var length = shortest; length <= longest; length++)
        {
            counts[length - 1] = _scale * _countsBelow[length - 1];
        }

        _counts[firstElement + rank] = counts;
    }

    /// <summary>Computes <c>S</c> and every change of it in one sweep up the ranks.</summary>
    /// <remarks>
    /// Placing an element next has two effects. <c>S</c> <em>gains</em> the subsequences that then end at that
    /// element. And <c>L_j</c> falls by one for every <c>j</c> below it, so each summand there <em>loses</em>
    /// <c>g(L, s) − g(L − 1, s)</c>, which is the fraction <c>s / L</c> of <c>g(L, s)</c>.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double RateTerm(int firstElement, ReadOnlySpan<bool> isPlaced, Span<double> changes)
    {
        var unplacedAbove = isPlaced.Count(false);
        var longestBelow = StartSweep();

        // The first summand is that of the empty subsequence.
        var value = _emptyCount * _completions[unplacedAbove][0];
        var lossBelow = value * _targetLength / Math.Max(unplacedAbove, 1);

        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (!isPlaced[rank])
            {
                unplacedAbove--;
                changes[rank] = GainOfPlacing(unplacedAbove, longestBelow) - lossBelow;
                continue;
            }

            var counts = _counts[firstElement + rank];
            if (counts is null)
            {
                continue;
            }

            var canReachTarget = counts.Length + unplacedAbove >= _targetLength;
            if (!canReachTarget)
            {
                _counts[firstElement + rank] = null;
                continue;
            }

            var completions = _completions[unplacedAbove];
            double summandsTimesMissing = 0;
            for (var length = 1; length <= counts.Length; length++)
            {
                var summand = counts[length - 1] * completions[length];
                var missing = _targetLength - length;
                value += summand;
                summandsTimesMissing += summand * missing;
            }

            lossBelow += summandsTimesMissing / Math.Max(unplacedAbove, 1);
            longestBelow = AddToSweep(counts, longestBelow);
        }

        return value;
    }

    private static Guarantee GuaranteeFor(int matchingSize, int? chosenLength)
    {
        if (chosenLength is not { } length)
        {
            return new Guarantee(3 * Math.Sqrt(matchingSize), $"3·√r with r = {matchingSize}, estimator lis");
        }

        return new Guarantee(
            ProvenRatio(matchingSize, length),
            $"t − 1 + (r − t + 1)·S₀ with t = {length} and r = {matchingSize}, estimator lis"
        );
    }

    /// <summary>A power of two near <c>√(t/e)</c>, because multiplying by a power of two changes no digit.</summary>
    /// <remarks>It keeps the counts and the completions within a factor of about <c>√(t!)</c> of 1.</remarks>
    private static double ScaleFor(int targetLength)
    {
        var ideal = Math.Sqrt(targetLength / Math.E);

        // Dividing by √2 first turns rounding up into rounding to the nearest power.
        return BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(ideal / Math.Sqrt(2)));
    }

    /// <summary>The row of <see cref="_completions"/> for this many unplaced elements.</summary>
    private double[] CompletionsAmong(int unplaced)
    {
        var row = new double[_targetLength + 1];
        row[_targetLength] = 1;

        // g(L, s) = g(L, s − 1) · (L − s + 1) / s², where s is the number of elements missing.
        var mostMissing = Math.Min(unplaced, _targetLength);
        for (var missing = 1; missing <= mostMissing; missing++)
        {
            var length = _targetLength - missing;
            var factor = _scale * (unplaced - missing + 1) / missing / missing;
            row[length] = row[length + 1] * factor;
        }

        return row;
    }

    /// <summary>Begins a sweep with only the empty subsequence below, and returns its length.</summary>
    private int StartSweep()
    {
        _countsBelow[0] = _emptyCount;
        return 0;
    }

    /// <summary>Adds a placed element's counts to the sweep, and returns the longest length met so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddToSweep(double[] counts, int longestBelow)
    {
        for (var length = 1; length <= counts.Length; length++)
        {
            var soFar = length <= longestBelow ? _countsBelow[length] : 0;
            _countsBelow[length] = soFar + counts[length - 1];
        }

        return Math.Max(longestBelow, counts.Length);
    }

    /// <summary>The summands that the unplaced element at the sweep's rank would bring to <c>S</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GainOfPlacing(int unplacedAbove, int longestBelow)
    {
        // The element makes each subsequence below it one longer. These are the lengths that can then reach t.
        var shortest = Math.Max(0, _targetLength - 1 - unplacedAbove);
        var longest = Math.Min(longestBelow, _targetLength - 1);

        var completions = _completions[unplacedAbove];
        double gain = 0;
        for (var length = shortest; length <= longest; length++)
        {
            gain += _countsBelow[length] * completions[length + 1];
        }

        return _scale * gain;
    }
}
