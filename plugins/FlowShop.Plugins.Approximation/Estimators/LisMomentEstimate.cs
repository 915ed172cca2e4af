using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>A term's value is <c>ln Φ / ln(1 + λ)</c>, where <c>Φ</c> is the expected <c>Σ λ^|s|</c> over its increasing subsequences <c>s</c>.</summary>
/// <remarks>
/// <c>Φ = G(unplaced) + Σ_j c_j · G(unplaced above j)</c>, with <c>G(L) = Σ_q C(L, q) λ^q / q!</c> and
/// <c>c_j = λ · (1 + Σ c_i over i placed before j and below it)</c>. The algorithms page proves the guarantee.
/// </remarks>
internal sealed class LisMomentEstimate : TermwiseEstimate
{
    /// <summary>Near the minimum of <c>2√λ / ln(1 + λ)</c>, the factor in the guarantee.</summary>
    public const double Lambda = 4;

    // c_j can reach 5^r, so it is held as a mantissa below 2^Step and a count of such steps. Each has its own count: one
    // scale for a whole term would flush the low ranks to zero, and they may yet start the longest subsequence.
    private const int Step = 256;
    private static readonly double LargestMantissa = Math.ScaleB(1, Step);

    private readonly double[] _mantissas;
    private readonly short[] _steps;
    private readonly double[] _moments;

    public LisMomentEstimate(Decomposition decomposition, int jobs, CancellationToken cancellation)
        : base(decomposition, jobs, cancellation)
    {
        var size = Math.Max(decomposition.LargestMatching, 1);
        _mantissas = new double[ElementCount];
        _steps = new short[ElementCount];
        _moments = [.. Enumerable.Range(0, size + 1).Select(Moment)];
        Guarantee = new Guarantee(2.49 * Math.Sqrt(size), $"2.49·√r with r = {size}, estimator lis-moment");
        RateAll(cancellation);
    }

    public override Guarantee Guarantee { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PlaceInTerm(int firstElement, ReadOnlySpan<bool> isPlaced, int rank)
    {
        var steps = MostSteps(firstElement, rank);
        var sum = Rescale(1, -steps);
        for (var element = firstElement; element < firstElement + rank; element++)
        {
            sum += Rescale(_mantissas[element], _steps[element] - steps);
        }

        var carry = Lambda * sum >= LargestMantissa ? 1 : 0;
        _mantissas[firstElement + rank] = Rescale(Lambda * sum, -carry);
        _steps[firstElement + rank] = (short)(steps + carry);
    }

    /// <summary>One sweep up the ranks. Placing <c>x</c> adds its own summand, and takes one from the unplaced above every <c>j</c> below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double RateTerm(int firstElement, ReadOnlySpan<bool> isPlaced, Span<double> changes)
    {
        var (above, steps) = (isPlaced.Count(false), MostSteps(firstElement, isPlaced.Length));
        var below = Rescale(1, -steps);
        var (phi, loss) = (below * _moments[above], below * Drop(above));
        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (isPlaced[rank])
            {
                var count = Rescale(_mantissas[firstElement + rank], _steps[firstElement + rank] - steps);
                below += count;
                phi += count * _moments[above];
                loss += count * Drop(above);
            }
            else
            {
                changes[rank] = (Lambda * below * _moments[--above]) - loss;
            }
        }

        var perLog = 1 / Math.Log(1 + Lambda);
        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (!isPlaced[rank])
            {
                changes[rank] = Math.Log(1 + (changes[rank] / phi)) * perLog;
            }
        }

        return (Math.Log(phi) + (steps * Step * Math.Log(2))) * perLog;
    }

    private static double Moment(int unplaced)
    {
        double sum = 1,
            summand = 1;
        for (var length = 1; length <= unplaced && summand > 0; length++)
        {
            sum += summand *= Lambda * (unplaced - length + 1) / length / length;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rescale(double mantissa, int steps) =>
        steps == 0 ? mantissa : Math.ScaleB(mantissa, steps * Step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Drop(int above) => above == 0 ? 0 : _moments[above] - _moments[above - 1];

    private int MostSteps(int firstElement, int count)
    {
        var steps = _steps.AsSpan(firstElement, count);
        var most = 0;
        for (var rank = steps.IndexOfAnyExcept((short)0); (uint)rank < steps.Length; rank++)
        {
            most = Math.Max(most, steps[rank]);
        }

        return most;
    }
}
