using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>An estimate that is a weighted sum over the terms. Placing a job rates again only the terms that hold it.</summary>
/// <remarks>
/// An <em>element</em> is one pair of one term, numbered term after term and by rising machine within a term. Each element's
/// share of its job's score is stored, and a score is summed afresh from its shares. A running total would not do: the
/// estimate falls by many orders of magnitude, and old rounding errors would then decide every step.
/// </remarks>
internal abstract class TermwiseEstimate : Estimate
{
    private readonly Term[] _terms;
    private readonly int[] _firstElement;
    private readonly double[] _termValues;
    private readonly bool[] _isPlaced;

    // A job's shares lie together, so that summing them reads memory in order.
    private readonly int[] _firstShare;
    private readonly int[] _shareOfElement;
    private readonly (int Term, int Rank)[] _elementOfShare;
    private readonly double[] _shares;

    private readonly double[] _scores;
    private readonly bool[] _isScoreCurrent;
    private readonly double[] _changes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected TermwiseEstimate(Decomposition decomposition, int jobs, CancellationToken cancellation)
    {
        _terms = [.. decomposition.Terms];
        _firstElement = new int[_terms.Length + 1];
        _firstShare = new int[jobs + 1];
        for (var term = 0; term < _terms.Length; term++)
        {
            _firstElement[term + 1] = checked(_firstElement[term] + _terms[term].Pairs.Length);
            foreach (var pair in _terms[term].Pairs)
            {
                _firstShare[pair.Job + 1]++;
            }
        }

        for (var job = 0; job < jobs; job++)
        {
            _firstShare[job + 1] += _firstShare[job];
        }

        _termValues = new double[_terms.Length];
        _isPlaced = new bool[ElementCount];
        _shareOfElement = new int[ElementCount];
        _elementOfShare = new (int, int)[ElementCount];
        _shares = new double[ElementCount];
        _scores = new double[jobs];
        _isScoreCurrent = new bool[jobs];
        _changes = new double[decomposition.LargestMatching];
        var nextShare = _firstShare[..jobs];
        for (var term = 0; term < _terms.Length; term++)
        {
            cancellation.ThrowIfCancellationRequested();
            var pairs = _terms[term].Pairs;
            for (var rank = 0; rank < pairs.Length; rank++)
            {
                var share = nextShare[pairs[rank].Job]++;
                _shareOfElement[_firstElement[term] + rank] = share;
                _elementOfShare[share] = (term, rank);
            }
        }
    }

    /// <summary>The estimate itself: the sum over terms of weight × value.</summary>
    public double Value => _terms.Select((term, index) => term.Weight * _termValues[index]).Sum();

    protected int ElementCount => _firstElement[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override double Score(int job)
    {
        if (!_isScoreCurrent[job])
        {
            // Four sums hide the adder's latency, and unlike a vector's lanes they round alike on every machine.
            var shares = _shares.AsSpan(_firstShare[job].._firstShare[job + 1]);
            double first = 0,
                second = 0,
                third = 0,
                fourth = 0;
            for (; shares.Length >= 4; shares = shares[4..])
            {
                first += shares[0];
                second += shares[1];
                third += shares[2];
                fourth += shares[3];
            }

            foreach (var share in shares)
            {
                first += share;
            }

            (_scores[job], _isScoreCurrent[job]) = (first + second + (third + fourth), true);
        }

        return _scores[job];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Place(int job)
    {
        foreach (var (term, rank) in _elementOfShare.AsSpan(_firstShare[job].._firstShare[job + 1]))
        {
            // A term's value is a mean of non-negative outcomes, so once it is zero it stays zero.
            if (_termValues[term] != 0)
            {
                _isPlaced[_firstElement[term] + rank] = true;
                PlaceInTerm(_firstElement[term], PlacedIn(term), rank);
                Rate(term);
            }
        }
    }

    /// <summary>Rates every term with nothing placed. A subclass calls this last in its constructor.</summary>
    protected void RateAll(CancellationToken cancellation)
    {
        for (var term = 0; term < _terms.Length; term++)
        {
            cancellation.ThrowIfCancellationRequested();
            Rate(term);
        }
    }

    /// <summary>Records that the element of this rank comes next in its term. It is already marked as placed.</summary>
    protected abstract void PlaceInTerm(int firstElement, ReadOnlySpan<bool> isPlaced, int rank);

    /// <summary>Returns a term's value, and writes for each unplaced rank how the value would change if that came next.</summary>
    protected abstract double RateTerm(int firstElement, ReadOnlySpan<bool> isPlaced, Span<double> changes);

    private ReadOnlySpan<bool> PlacedIn(int term) => _isPlaced.AsSpan(_firstElement[term].._firstElement[term + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rate(int term)
    {
        var isPlaced = PlacedIn(term);
        var (first, pairs, weight) = (_firstElement[term], _terms[term].Pairs, (double)_terms[term].Weight);
        _termValues[term] = RateTerm(first, isPlaced, _changes);
        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (!isPlaced[rank])
            {
                _shares[_shareOfElement[first + rank]] = weight * _changes[rank];
                _isScoreCurrent[pairs[rank].Job] = false;
            }
        }
    }
}
