using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>
/// A term's value is <c>ln Φ / ln(1 + λ)</c>. <c>Φ</c> is the expected sum of <c>λ^length</c> over all of the term's
/// increasing subsequences, when the unplaced jobs follow in a random order.
/// </summary>
/// <remarks>
/// <para>
/// This estimate is not in the paper. The page docs/algorithms.md proves its guarantee. The base class defines term,
/// element and rank. <c>r</c> is the most elements in one term, and <c>C(L, q)</c> is the binomial coefficient.
/// </para>
/// <para>
/// As in Lemma 3.1, a subsequence is split after its last placed element <c>j</c>. That gives
/// <c>Φ = G(unplaced) + Σ_j c_j · G(unplaced above j)</c>, where:
/// </para>
/// <list type="bullet">
/// <item>The <em>moment</em> <c>G(L) = Σ_q C(L, q) · λ^q / q!</c> is <c>Φ</c> for <c>L</c> unplaced elements.</item>
/// <item>
/// The <em>count</em> <c>c_j</c> is the sum of <c>λ^length</c> over the placed subsequences that end at <c>j</c>. It
/// is <c>λ · (1 + Σ c_i)</c>, over the elements <c>i</c> of lower rank that were placed before <c>j</c>.
/// </item>
/// </list>
/// <para>
/// A count can come near <c>(1 + λ)^r = 5^r</c>, which is beyond a double. So it is held as
/// <c>mantissa · (2^256)^exponent</c>. Each count has its own exponent. One exponent for a whole term would round the
/// small counts of the low ranks to zero, and the longest subsequence may yet start there.
/// </para>
/// </remarks>
internal sealed class LisMomentEstimate : TermwiseEstimate
{
    /// <summary>The <c>λ</c> of the formulas. It nearly minimises the guarantee's factor.</summary>
    private const double Lambda = 4;

    /// <summary>The guarantee's factor <c>2·√λ / ln(1 + λ)</c>, rounded up.</summary>
    private const double GuaranteeFactor = 2.49;

    /// <summary>An exponent of 1 stands for 2 to this power.</summary>
    private const int BitsPerExponent = 256;

    /// <summary>Every mantissa is below this.</summary>
    private static readonly double MantissaLimit = Math.ScaleB(1, BitsPerExponent);

    // The count of each element, which is zero while the element is unplaced.
    private readonly double[] _mantissas;
    private readonly short[] _exponents;

    /// <summary>Entry <c>L</c> is <c>G(L)</c>.</summary>
    private readonly double[] _moments;

    public LisMomentEstimate(Decomposition decomposition, int jobs, CancellationToken cancellation)
        : base(decomposition, jobs, cancellation)
    {
        var matchingSize = Math.Max(decomposition.LargestMatching, 1);
        _mantissas = new double[ElementCount];
        _exponents = new short[ElementCount];
        _moments = [.. Enumerable.Range(0, matchingSize + 1).Select(Moment)];
        Guarantee = new Guarantee(
            GuaranteeFactor * Math.Sqrt(matchingSize),
            $"2.49·√r with r = {matchingSize}, estimator lis-moment"
        );

        RateAllTerms(cancellation);
    }

    public override Guarantee Guarantee { get; }

    /// <summary>Computes the new element's count, <c>λ · (1 + Σ c_i)</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PlaceInTerm(int firstElement, ReadOnlySpan<bool> isPlaced, int rank)
    {
        var element = firstElement + rank;
        var exponent = LargestExponent(firstElement, rank);
        var countsBelow = Shift(1, -exponent);
        for (var lower = firstElement; lower < element; lower++)
        {
            countsBelow += MantissaAt(exponent, lower);
        }

        var mantissa = Lambda * countsBelow;
        if (mantissa >= MantissaLimit)
        {
            mantissa = Shift(mantissa, -1);
            exponent++;
        }

        _mantissas[element] = mantissa;
        _exponents[element] = (short)exponent;
    }

    /// <summary>Computes <c>Φ</c> and every change of it in one sweep up the ranks, then takes logarithms.</summary>
    /// <remarks>
    /// Placing an element next has two effects. <c>Φ</c> <em>gains</em> the element's own summand. And every placed
    /// element below it has one unplaced element fewer above, so each summand there <em>loses</em> some of its moment.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double RateTerm(int firstElement, ReadOnlySpan<bool> isPlaced, Span<double> changes)
    {
        var unplacedAbove = isPlaced.Count(false);

        // Every sum below is a mantissa for this exponent. The first summand is that of the empty subsequence.
        var exponent = LargestExponent(firstElement, isPlaced.Length);
        var countsBelow = Shift(1, -exponent);
        var phi = countsBelow * _moments[unplacedAbove];
        var lossBelow = countsBelow * MomentLoss(unplacedAbove);

        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (isPlaced[rank])
            {
                var count = MantissaAt(exponent, firstElement + rank);
                countsBelow += count;
                phi += count * _moments[unplacedAbove];
                lossBelow += count * MomentLoss(unplacedAbove);
            }
            else
            {
                unplacedAbove--;
                var gain = Lambda * countsBelow * _moments[unplacedAbove];
                changes[rank] = gain - lossBelow;
            }
        }

        // So far the changes are those of Φ. The caller wants those of the term's value.
        var valuePerLog = 1 / Math.Log(1 + Lambda);
        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (!isPlaced[rank])
            {
                changes[rank] = Math.Log(1 + (changes[rank] / phi)) * valuePerLog;
            }
        }

        var logOfPhi = Math.Log(phi) + (exponent * BitsPerExponent * Math.Log(2));
        return logOfPhi * valuePerLog;
    }

    /// <summary><c>G(L)</c>, in which summand <c>q</c> is the one before it times <c>λ·(L − q + 1)/q²</c>.</summary>
    private static double Moment(int unplaced)
    {
        double sum = 1;
        double summand = 1;
        for (var length = 1; length <= unplaced; length++)
        {
            summand *= Lambda * (unplaced - length + 1) / length / length;
            if (summand == 0)
            {
                // It has become too small for a double, and so have all that follow.
                break;
            }

            sum += summand;
        }

        return sum;
    }

    /// <summary>Returns <c>mantissa · (2^256)^exponent</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Shift(double mantissa, int exponent) =>
        exponent == 0 ? mantissa : Math.ScaleB(mantissa, exponent * BitsPerExponent);

    /// <summary>The mantissa that an element's count would have with the given exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MantissaAt(int exponent, int element) => Shift(_mantissas[element], _exponents[element] - exponent);

    /// <summary><c>G(L) − G(L − 1)</c>: what the moment loses when one of the unplaced elements is placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MomentLoss(int unplaced) => unplaced == 0 ? 0 : _moments[unplaced] - _moments[unplaced - 1];

    private int LargestExponent(int firstElement, int elementCount)
    {
        var exponents = _exponents.AsSpan(firstElement, elementCount);

        // On most shops every exponent is zero, which this vectorised search finds quickly.
        var firstNonZero = exponents.IndexOfAnyExcept((short)0);
        if (firstNonZero < 0)
        {
            return 0;
        }

        var largest = 0;
        foreach (var exponent in exponents[firstNonZero..])
        {
            largest = Math.Max(largest, exponent);
        }

        return largest;
    }
}
