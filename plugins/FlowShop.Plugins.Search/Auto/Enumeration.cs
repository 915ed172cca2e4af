namespace FlowShop.Plugins.Search;

/// <summary>Tries every order of a tiny shop, under any objective. That ends sooner than a vector kernel could be compiled.</summary>
internal sealed class Enumeration(SolverContext context)
{
    private const int MostJobs = 8;
    private const int MostMachines = 50;

    private readonly Evaluator[] _prefixes = [.. Enumerable.Range(0, context.Instance.JobCount + 1).Select(_ => new Evaluator(context.Instance, context.Objective))];
    private readonly int[] _order = [.. Enumerable.Range(0, context.Instance.JobCount)];
    private long _best = context.Best?.Cost(context.Objective) ?? long.MaxValue;

    /// <summary>At most about five million steps.</summary>
    public static bool Suits(Instance instance) => instance.JobCount <= MostJobs && instance.MachineCount <= MostMachines;

    /// <summary>Reports each improvement, and returns the optimal cost.</summary>
    public long Run()
    {
        Extend(0);
        return _best;
    }

    private void Extend(int depth)
    {
        if (depth == _order.Length)
        {
            _best = _prefixes[depth].Cost;
            context.Report(_order);
        }

        for (var next = depth; next < _order.Length; next++)
        {
            (_order[depth], _order[next]) = (_order[next], _order[depth]);
            _prefixes[depth + 1].CopyFrom(_prefixes[depth]);
            _prefixes[depth + 1].Append(_order[depth]);
            if (_prefixes[depth + 1].Cost < _best)
            {
                Extend(depth + 1);
            }

            (_order[depth], _order[next]) = (_order[next], _order[depth]);
        }
    }
}
