using System.Runtime.CompilerServices;

namespace FlowShop.Plugins.Search;

/// <summary>One thread's simulated annealing.</summary>
/// <remarks>
/// <para>
/// The search is a series of coolings, each from the best order so far. A cooling is a series of iterations, and an
/// iteration is a few attempts to move a block of jobs. An attempt goes uphill if its move raises the cost.
/// </para>
/// <para>
/// The temperature follows no fixed curve. After each iteration it is steered, so that the share of attempts that go
/// uphill falls steadily through the cooling. That suits any unit of time and any size of setups.
/// </para>
/// </remarks>
internal sealed class AnnealingSearch
{
    private const int AttemptsPerIteration = 32;

    /// <summary>The blocks that one attempt compares. They take hardly longer to price than one.</summary>
    private const int BatchSize = 32;

    /// <summary>
    /// A move that loses this many times the temperature would pass Metropolis's test once in three thousand times. A
    /// move that loses more is not considered.
    /// </summary>
    private const double MostLossInTemperatures = 8;

    /// <summary>From this many jobs on, an iteration is so long that it checks the clock before each attempt.</summary>
    private const int LeastJobsToStopMidIteration = 1000;

    /// <summary>A block's length is 1 plus an exponential draw with this mean, rounded down.</summary>
    private const double BlockLengthScale = 1.5;

    // The share of attempts that should go uphill at the start of a cooling, and at its end.
    private const double FirstUphillShare = 0.45;
    private const double LastUphillShare = 0.12;

    /// <summary>The fraction by which the temperature changes for each uphill attempt too few or too many.</summary>
    private const double SteeringGain = 0.005;

    // Temperatures, as fractions of the mean time of an operation. There must be a highest one: on a plateau no move
    // goes uphill, so the steering would raise the temperature without end.
    private const double FirstTemperature = 0.02;
    private const double LowestTemperature = 1e-4;
    private const double HighestTemperature = 0.5;

    /// <summary>
    /// High temperatures scramble the order, and a cooling needs this many iterations for each job to repair it. A
    /// shorter cooling is therefore kept cooler, by a factor from 0 to 1 that is called its heat. A cooling with a
    /// quarter of these iterations has a heat of 0.5.
    /// </summary>
    private const double IterationsPerJobForFullHeat = 10;

    /// <summary>
    /// Each cooling is this many times as long as the last. So an early stop finds a cooled order, and most of the time
    /// still goes to the final cooling.
    /// </summary>
    private const int CoolingGrowth = 8;

    private readonly Budget _budget;
    private readonly SearchThread _thread;
    private readonly WorkingOrder _order;
    private readonly int _jobCount;
    private readonly double _meanOperationTicks;
    private readonly TimeSpan _searchStart;

    /// <summary>Beyond this length, several coolings find better orders than a single long one.</summary>
    private readonly double _mostIterationsPerCooling;

    private long _iterationsDone;
    private long _cost;

    public AnnealingSearch(SolverContext context, SearchThread thread)
    {
        _budget = context.Budget;
        _thread = thread;
        _order = new WorkingOrder(context);
        _jobCount = context.Instance.JobCount;
        _meanOperationTicks = Math.Max(1, TemperatureScale.MeanOperationTicks(context.Instance));
        _mostIterationsPerCooling = Math.Max(1, Math.Pow(_jobCount, 3) / 16);
        _searchStart = _budget.Elapsed;
    }

    private bool HasIterationsLeft => _thread.IterationsLeft is null or > 0;

    /// <summary>Searches until the budget is spent, and returns the iterations done.</summary>
    public long Run()
    {
        var firstIterations = 1 + (_jobCount / 8.0);
        var wantedIterations = Math.Min(_mostIterationsPerCooling, firstIterations);
        while (!_thread.MustStop && HasIterationsLeft)
        {
            Cool(FitToBudget(wantedIterations));
            wantedIterations = Math.Min(_mostIterationsPerCooling, wantedIterations * CoolingGrowth);
        }

        return _iterationsDone;
    }

    /// <summary>A cooling of the wanted length, unless the budget is nearly spent.</summary>
    private Cooling FitToBudget(double wantedIterations)
    {
        // A budget in iterations ignores the clock here, so that the same seed gives the same coolings.
        var timeLeft = _budget.Iterations is null ? _budget.Remaining : null;
        var now = _budget.Elapsed;
        var affordable = AffordableIterations(timeLeft, now);

        // If the next cooling could not be afforded, this one takes all that is left, up to twice the longest length.
        var isNearEnd = affordable < wantedIterations * CoolingGrowth;
        var iterations = isNearEnd ? Math.Min(affordable, 2 * _mostIterationsPerCooling) : wantedIterations;
        return new Cooling(iterations, now, timeLeft, TakesAllThatIsLeft: iterations >= affordable);
    }

    /// <summary>
    /// The iterations that the budget still holds. Against the clock, that is judged by the pace so far.
    /// </summary>
    private double AffordableIterations(TimeSpan? timeLeft, TimeSpan now)
    {
        if (_thread.IterationsLeft is { } iterationsLeft)
        {
            return iterationsLeft;
        }

        // There is no pace to judge by yet.
        if (_iterationsDone == 0)
        {
            return double.PositiveInfinity;
        }

        var timeSpent = now - _searchStart;
        return _iterationsDone * (timeLeft!.Value / timeSpent);
    }

    private void Cool(Cooling cooling)
    {
        var best = _thread.Best;
        _order.Reset(best.Jobs);
        _cost = best.Cost;

        // The heat is from 0 to 1. It scales both the wanted share of uphill attempts and the temperature's limits.
        var iterationsPerJob = cooling.Iterations / _jobCount;
        var heat = Math.Min(1, Math.Sqrt(iterationsPerJob / IterationsPerJobForFullHeat));
        var lowest = LowestTemperature * heat * _meanOperationTicks;
        var highest = HighestTemperature * heat * _meanOperationTicks;

        var temperature = FirstTemperature * _meanOperationTicks;
        var iterations = 0;
        var progress = 0.0;
        while (progress < 1 && _thread.TrySpend())
        {
            var uphill = Iterate(temperature);
            iterations++;
            _iterationsDone++;

            // Too few uphill attempts raise the temperature, and too many lower it.
            var wantedShare = FirstUphillShare + ((LastUphillShare - FirstUphillShare) * progress);
            var wantedUphill = AttemptsPerIteration * heat * wantedShare;
            var steered = temperature * Math.Exp(SteeringGain * (wantedUphill - uphill));
            temperature = Math.Clamp(steered, lowest, highest);

            progress = cooling.ProgressAfter(iterations, _budget.Elapsed);
        }
    }

    /// <summary>Does one iteration, and returns how many of its attempts went uphill.</summary>
    private int Iterate(double temperature)
    {
        var uphill = 0;
        for (var attempt = 0; attempt < AttemptsPerIteration; attempt++)
        {
            if (_jobCount >= LeastJobsToStopMidIteration && _thread.MustStop)
            {
                break;
            }

            var blockLength = DrawBlockLength();
            var batchStart = DrawBatchStart(blockLength);
            var newCost = MoveBestBlock(batchStart, blockLength, temperature);
            if (newCost > _cost)
            {
                uphill++;
            }

            _cost = newCost;
            _thread.Offer(_order.Jobs, _cost);
        }

        return uphill;
    }

    /// <summary>
    /// Finds the best move of each block in a batch, and makes the best of those that pass Metropolis's test. Returns
    /// the order's cost afterwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long MoveBestBlock(int batchStart, int blockLength, double temperature)
    {
        var random = _thread.Random;
        var blockCount = Math.Min(BatchSize, _jobCount - blockLength + 1 - batchStart);
        var costLimit = _cost + (long)(MostLossInTemperatures * temperature);
        var moves = _order.BestBlockMoves(batchStart, blockCount, blockLength, costLimit);

        var bestBlock = -1;
        var bestCost = long.MaxValue;

        // Starting at a random block breaks ties at random.
        var block = random.Next(blockCount);
        for (var turn = 0; turn < blockCount; turn++)
        {
            var newCost = moves[block].Cost;
            if (newCost < bestCost && Metropolis.Accepts(newCost, _cost, temperature, random))
            {
                bestBlock = block;
                bestCost = newCost;
            }

            block = block + 1 == blockCount ? 0 : block + 1;
        }

        if (bestBlock < 0)
        {
            return _cost;
        }

        _order.MoveBlock(batchStart + bestBlock, blockLength, moves[bestBlock].Position);
        return bestCost;
    }

    private int DrawBlockLength()
    {
        var exponential = -Math.Log(1 - _thread.Random.NextDouble());
        return Math.Min(_jobCount, 1 + (int)(exponential * BlockLengthScale));
    }

    /// <summary>Draws the position at which the first block of a batch starts.</summary>
    /// <remarks>An attempt compares a batch of blocks, each starting one position after the last.</remarks>
    private int DrawBatchStart(int blockLength)
    {
        var blockCount = _jobCount - blockLength + 1;
        var lastStart = Math.Max(0, blockCount - BatchSize);

        // The draw may let the batch hang over an end of the order by half its size. Such a batch is pushed back in, so
        // that the jobs near the ends get their share of the attempts.
        const int overhang = BatchSize / 2;
        var drawn = _thread.Random.Next(lastStart + (2 * overhang) + 1) - overhang;
        return Math.Clamp(drawn, 0, lastStart);
    }

    /// <summary>How long one cooling lasts.</summary>
    /// <param name="Iterations">Its length.</param>
    /// <param name="Start">The budget's elapsed time when it begins.</param>
    /// <param name="TimeLeft">The time that is left then. Null if the budget is in iterations.</param>
    /// <param name="TakesAllThatIsLeft">Whether it is meant to use up the budget.</param>
    private readonly record struct Cooling(
        double Iterations,
        TimeSpan Start,
        TimeSpan? TimeLeft,
        bool TakesAllThatIsLeft
    )
    {
        /// <summary>How much of the cooling is done. It is over at 1.</summary>
        public double ProgressAfter(int iterations, TimeSpan now)
        {
            var byIterations = iterations / Iterations;
            if (TimeLeft is not { } timeLeft)
            {
                return byIterations;
            }

            // The length of the final cooling is only an estimate, so the clock alone says when that one ends.
            var byClock = (now - Start) / timeLeft;
            return TakesAllThatIsLeft ? byClock : Math.Max(byIterations, byClock);
        }
    }
}
