using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Approximation;

/// <summary>
/// An estimate that is a weighted sum of one value for each term of a decomposition, as Lemma 2.2 suggests. This class
/// keeps the jobs' scores up to date, and a subclass says what one term's value is.
/// </summary>
/// <remarks>
/// <para>
/// A decomposition writes the shop's times as a weighted sum of <em>terms</em>. Each term is a matching of jobs to
/// machines. A job is <em>placed</em> once it has its place in the order, which is built from first to last.
/// </para>
/// <para>
/// An <em>element</em> is one pair of a job and a machine in one term. Its <em>rank</em> is its place in that term, by
/// rising machine. The elements are numbered term after term, so an element's number is that of its term's first
/// element plus its rank. An order of the jobs is thus, for each term, a sequence of ranks. If a term pairs
/// the jobs A, B and C with the machines 5, 2 and 7, their ranks are 1, 0 and 2, and the order C, A, B is 2, 1, 0.
/// </para>
/// <para>
/// A job's score is the change in the estimate if the job came next. Each of the job's elements has a <em>share</em>
/// in that: its term's weight times the change in its term's value. Placing a job changes only the terms that hold it,
/// so only they are rated again.
/// </para>
/// <para>
/// A score is summed afresh from its shares whenever one of them has changed. A running total would not do: the
/// estimate falls by many powers of ten, and old rounding errors would then decide every step.
/// </para>
/// </remarks>
internal abstract class TermwiseEstimate : Estimate
{
    // By term. The extra last entry of _firstElement is the number of elements.
    private readonly Term[] _terms;
    private readonly int[] _firstElement;
    private readonly double[] _termValues;

    // By element.
    private readonly bool[] _isPlaced;
    private readonly int[] _shareOfElement;

    // By share. The shares are numbered job after job, so that summing a job's shares reads memory in sequence.
    private readonly double[] _shares;
    private readonly Element[] _elementOfShare;

    // By job. The extra last entry of _firstShare is the number of shares.
    private readonly int[] _firstShare;
    private readonly double[] _scores;
    private readonly bool[] _isScoreCurrent;

    // By rank: the buffer that RateTerm writes to.
    private readonly double[] _changes;

    protected TermwiseEstimate(Decomposition decomposition, int jobs, CancellationToken cancellation)
    {
        _terms = [.. decomposition.Terms];
        _firstElement = FirstElementOfEachTerm(_terms);
        _termValues = new double[_terms.Length];

        _isPlaced = new bool[ElementCount];
        _shareOfElement = new int[ElementCount];

        _shares = new double[ElementCount];
        _elementOfShare = new Element[ElementCount];

        _firstShare = FirstShareOfEachJob(_terms, jobs);
        _scores = new double[jobs];
        _isScoreCurrent = new bool[jobs];

        _changes = new double[decomposition.LargestMatching];

        LinkElementsToShares(cancellation);
    }

    /// <summary>The estimate itself: the sum over the terms of weight × value.</summary>
    public double Value => _terms.Select((term, index) => term.Weight * _termValues[index]).Sum();

    protected int ElementCount => _firstElement[^1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override double Score(int job)
    {
        if (!_isScoreCurrent[job])
        {
            _scores[job] = Sum(_shares.AsSpan(_firstShare[job].._firstShare[job + 1]));
            _isScoreCurrent[job] = true;
        }

        return _scores[job];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Place(int job)
    {
        var elementsOfJob = _elementOfShare.AsSpan(_firstShare[job].._firstShare[job + 1]);
        foreach (var (term, rank) in elementsOfJob)
        {
            // A term's value is a mean of outcomes that are never negative, so once it is zero it stays zero.
            if (_termValues[term] == 0)
            {
                continue;
            }

            _isPlaced[_firstElement[term] + rank] = true;
            PlaceInTerm(_firstElement[term], PlacedRanks(term), rank);
            UpdateValueAndShares(term);
        }
    }

    /// <summary>Rates every term with nothing placed. A subclass calls this last in its constructor.</summary>
    protected void RateAllTerms(CancellationToken cancellation)
    {
        for (var term = 0; term < _terms.Length; term++)
        {
            cancellation.ThrowIfCancellationRequested();
            UpdateValueAndShares(term);
        }
    }

    /// <summary>Records that an element comes next in its term.</summary>
    /// <param name="firstElement">The number of the term's first element.</param>
    /// <param name="isPlaced">By rank, which of the term's elements are placed. The new one is already marked.</param>
    /// <param name="rank">The rank of the new element.</param>
    protected abstract void PlaceInTerm(int firstElement, ReadOnlySpan<bool> isPlaced, int rank);

    /// <summary>Returns a term's value, and says how each unplaced element would change it by coming next.</summary>
    /// <param name="firstElement">The number of the term's first element.</param>
    /// <param name="isPlaced">By rank, which of the term's elements are placed.</param>
    /// <param name="changes">Receives the change for each unplaced rank.</param>
    protected abstract double RateTerm(int firstElement, ReadOnlySpan<bool> isPlaced, Span<double> changes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FirstElementOfEachTerm(Term[] terms)
    {
        var firstElement = new int[terms.Length + 1];
        for (var term = 0; term < terms.Length; term++)
        {
            firstElement[term + 1] = checked(firstElement[term] + terms[term].Pairs.Length);
        }

        return firstElement;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FirstShareOfEachJob(Term[] terms, int jobs)
    {
        var shareCounts = new int[jobs];
        foreach (var term in terms)
        {
            foreach (var pair in term.Pairs)
            {
                shareCounts[pair.Job]++;
            }
        }

        var firstShare = new int[jobs + 1];
        for (var job = 0; job < jobs; job++)
        {
            firstShare[job + 1] = firstShare[job] + shareCounts[job];
        }

        return firstShare;
    }

    /// <summary>Adds in four separate sums, so that no addition has to wait for the one before it.</summary>
    /// <remarks>A vector would do the same, but its width and so its rounding would differ between computers.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Span<double> shares)
    {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        while (shares.Length >= 4)
        {
            first += shares[0];
            second += shares[1];
            third += shares[2];
            fourth += shares[3];
            shares = shares[4..];
        }

        foreach (var share in shares)
        {
            first += share;
        }

        return (first + second) + (third + fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkElementsToShares(CancellationToken cancellation)
    {
        int[] nextShareOfJob = [.. _firstShare];
        for (var term = 0; term < _terms.Length; term++)
        {
            cancellation.ThrowIfCancellationRequested();

            var pairs = _terms[term].Pairs;
            for (var rank = 0; rank < pairs.Length; rank++)
            {
                var job = pairs[rank].Job;
                var share = nextShareOfJob[job];
                nextShareOfJob[job] = share + 1;

                _shareOfElement[_firstElement[term] + rank] = share;
                _elementOfShare[share] = new Element(term, rank);
            }
        }
    }

    private ReadOnlySpan<bool> PlacedRanks(int term) => _isPlaced.AsSpan(_firstElement[term].._firstElement[term + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateValueAndShares(int term)
    {
        var isPlaced = PlacedRanks(term);
        var firstElement = _firstElement[term];
        var pairs = _terms[term].Pairs;
        double weight = _terms[term].Weight;

        _termValues[term] = RateTerm(firstElement, isPlaced, _changes);
        for (var rank = 0; rank < isPlaced.Length; rank++)
        {
            if (!isPlaced[rank])
            {
                _shares[_shareOfElement[firstElement + rank]] = weight * _changes[rank];
                _isScoreCurrent[pairs[rank].Job] = false;
            }
        }
    }

    private readonly record struct Element(int Term, int Rank);
}
