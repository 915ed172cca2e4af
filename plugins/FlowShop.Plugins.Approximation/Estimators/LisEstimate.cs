using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>Lemma 3.1: a term's value is <c>S</c>, the expected number of increasing subsequences of length <c>t</c>.</summary>
/// <remarks>
/// <c>S = Σ_j Σ_q #I(j, q) · g(L_j, t − q)</c>, with <c>g(L, s) = C(L, s) / s!</c>. <c>#I(j, q)</c> counts the placed increasing
/// subsequences of length <c>q</c> that end at <c>j</c>, and <c>L_j</c> the unplaced elements above <c>j</c>. The paper minimises
/// <c>U = t + r·S</c>, which orders jobs as <c>S</c> does; but <c>S</c> is so small that adding <c>t</c> would erase it.
/// </remarks>
internal sealed class LisEstimate : TermwiseEstimate
{
    /// <summary>With the scaling below, doubles carry this length, which is the paper's for r = 10,000.</summary>
    public const int LongestLength = 300;

    private readonly int _length;

    // 1/t! leaves a double's range at t = 171. So g(L, s) is stored times ρ^s and #I(j, q) times ρ^(q − t), which cancel
    // in S. With ρ near √(t/e) both stay within about √(t!) of 1. A power of two changes no digit.
    private readonly double _scale;
    private readonly double _emptyCount;
    private readonly double[][] _completions;

    // For each placed element, #I by length from 1; null if nothing that ends there can still reach the length t.
    private readonly double[]?[] _counts;
    private readonly double[] _below;

    public LisEstimate(Decomposition decomposition, int jobs, int? length, CancellationToken cancellation)
        : base(decomposition, jobs, cancellation)
    {
        var size = Math.Max(decomposition.LargestMatching, 1);
        _length = length ?? PaperLength(size);
        _scale = BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(Math.Sqrt(_length / Math.E) / Math.Sqrt(2)));
        _emptyCount = Math.Pow(_scale, -_length);
        _completions = [.. Enumerable.Range(0, size + 1).Select(Completions)];
        _counts = new double[ElementCount][];
        _below = new double[_length + 1];
        Guarantee = length is null
            ? new Guarantee(3 * Math.Sqrt(size), $"3·√r with r = {size}, estimator lis")
            : new Guarantee(
                ProvenRatio(size, _length),
                $"t − 1 + (r − t + 1)·S₀ with t = {length} and r = {size}, estimator lis"
            );
        RateAll(cancellation);
    }

    public override Guarantee Guarantee { get; }

    public static int PaperLength(int size) => (int)Math.Ceiling(3 * Math.Sqrt(size));

    /// <summary>
    /// A term's longest subsequence is below <c>t</c> where <c>S = 0</c> and at most <c>r</c> elsewhere, and the weighted mean of
    /// <c>S</c> never rises above its start <c>S₀ = C(r, t) / t!</c>. For the paper's <c>t</c> this is within <c>3·√r</c>.
    /// </summary>
    public static double ProvenRatio(int size, int length)
    {
        if (length > size)
        {
            return size;
        }

        var start = Math.Exp(Enumerable.Range(1, length).Sum(step => Math.Log(size - step + 1) - (2 * Math.Log(step))));
        return Math.Min(size, length - 1 + ((size - length + 1) * start));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PlaceInTerm(int firstElement, ReadOnlySpan<bool> isPlaced, int rank)
    {
        var longest = StartSweep();
        foreach (var counts in _counts.AsSpan(firstElement, rank))
        {
            longest = counts is null ? longest : AddToSweep(counts, longest);
        }

        var above = isPlaced[rank..].Count(false);
        var own = Math.Min(longest + 1, _length);
        if (own + above >= _length)
        {
            var counts = _counts[firstElement + rank] = new double[own];
            for (var length = Math.Max(1, _length - above); length <= own; length++)
            {
                counts[length - 1] = _scale * _below[length - 1];
            }
        }
    }

    /// <summary>
    /// One sweep up the ranks. Placing <c>x</c> adds the subsequences that now end at <c>x</c>, and takes one from <c>L_j</c> for every
    /// <c>j</c> below it, which costs <c>g(L, s) − g(L − 1, s) = g(L, s) · s / L</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double RateTerm(int firstElement, ReadOnlySpan<bool> isPlaced, Span<double> changes)
    {
        var above = isPlaced.Count(false);
        var longest = StartSweep();
        var value = _emptyCount * _completions[above][0];
        var loss = value * _length / Math.Max(above, 1);
        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (!isPlaced[rank])
            {
                var completions = _completions[--above];
                double gain = 0;
                for (var length = Math.Max(0, _length - 1 - above); length <= Math.Min(longest, _length - 1); length++)
                {
                    gain += _below[length] * completions[length + 1];
                }

                changes[rank] = (_scale * gain) - loss;
            }
            else if (_counts[firstElement + rank] is { } counts)
            {
                if (counts.Length + above < _length)
                {
                    _counts[firstElement + rank] = null;
                    continue;
                }

                var completions = _completions[above];
                double lost = 0;
                for (var length = 1; length <= counts.Length; length++)
                {
                    var expected = counts[length - 1] * completions[length];
                    value += expected;
                    lost += expected * (_length - length);
                }

                loss += lost / Math.Max(above, 1);
                longest = AddToSweep(counts, longest);
            }
        }

        return value;
    }

    /// <summary>Begins the sums, by length, of the counts below a rank: only the empty subsequence. Returns the longest length held.</summary>
    private int StartSweep()
    {
        _below[0] = _emptyCount;
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddToSweep(double[] counts, int longest)
    {
        for (var length = 1; length <= counts.Length; length++)
        {
            _below[length] = (length <= longest ? _below[length] : 0) + counts[length - 1];
        }

        return Math.Max(longest, counts.Length);
    }

    /// <summary>The scaled <c>g(L, t − q)</c> for each length <c>q</c> already reached.</summary>
    private double[] Completions(int above)
    {
        var row = new double[_length + 1];
        row[_length] = 1;
        for (var needed = 1; needed <= Math.Min(above, _length); needed++)
        {
            row[_length - needed] = row[_length - needed + 1] * (_scale * (above - needed + 1) / needed / needed);
        }

        return row;
    }
}
