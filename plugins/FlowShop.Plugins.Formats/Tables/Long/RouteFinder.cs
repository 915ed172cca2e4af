using System.Collections;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds the one route through the machines that every job follows, though it may skip some.</summary>
/// <remarks>
/// A job that goes from Cut straight to Weld makes a <em>link</em> from Cut to Weld. The route is a topological sort of
/// these links, in which the machine that appeared first wins a tie. If the links have a cycle, no one route fits all
/// jobs, and the table is refused as a job shop.
/// </remarks>
internal sealed class RouteFinder(JudgedTable judged, OperationList operations)
{
    private const int NoMachine = -1;

    private readonly Table _table = judged.Table;
    private readonly int _machineColumn = judged.ColumnOf(ColumnRole.Machine)!.Value;
    private readonly int? _stepColumn = judged.ColumnOf(ColumnRole.Step);
    private readonly int _machineCount = operations.MachineNames.Count;

    private bool? _hasStepsWithinJobs;

    /// <summary>The machines, from the first of the route to the last.</summary>
    public List<int> Find()
    {
        var rowsByLink = FindLinks();
        var route = SortTopologically(rowsByLink.Keys);
        if (route.Count < _machineCount)
        {
            throw JobShop(rowsByLink, sorted: [.. route]);
        }

        return route;
    }

    /// <summary>Each link, and the first row at which a job follows it.</summary>
    private Dictionary<(int From, int To), int> FindLinks()
    {
        var jobCount = operations.JobNames.Count;
        var isVisited = new BitArray(jobCount * _machineCount);
        var lastMachines = new int[jobCount];
        Array.Fill(lastMachines, NoMachine);

        var lastRows = new int[jobCount];
        var rowsByLink = new Dictionary<(int From, int To), int>();
        foreach (var (row, job, machine) in OperationsByStep())
        {
            var visit = (job * _machineCount) + machine;
            if (isVisited[visit])
            {
                throw SecondVisit(row, job, machine);
            }

            if (lastMachines[job] != NoMachine)
            {
                RequireOwnStep(row, earlierRow: lastRows[job], job);
                rowsByLink.TryAdd((lastMachines[job], machine), row);
            }

            isVisited[visit] = true;
            lastMachines[job] = machine;
            lastRows[job] = row;
        }

        return rowsByLink;
    }

    /// <summary>
    /// The operations sorted by the column of steps. Without that column they keep the order of their rows.
    /// </summary>
    private IEnumerable<OperationRow> OperationsByStep()
    {
        if (_stepColumn is not { } stepColumn)
        {
            return operations.Rows;
        }

        return operations.Rows.OrderBy(operation =>
            judged.Context.Numbers.Approximate(_table[operation.Row, stepColumn])
        );
    }

    /// <summary>Kahn's algorithm. It leaves out the machines that are on a cycle or after one.</summary>
    private List<int> SortTopologically(IReadOnlyCollection<(int From, int To)> links)
    {
        var successors = links.ToLookup(link => link.From, link => link.To);
        var unsortedPredecessors = new int[_machineCount];
        foreach (var link in links)
        {
            unsortedPredecessors[link.To]++;
        }

        var machines = Enumerable.Range(0, _machineCount);
        var ready = new SortedSet<int>(machines.Where(machine => unsortedPredecessors[machine] == 0));
        var route = new List<int>();
        while (ready.Count > 0)
        {
            var next = ready.Min;
            ready.Remove(next);
            route.Add(next);
            foreach (var successor in successors[next])
            {
                unsortedPredecessors[successor]--;
                if (unsortedPredecessors[successor] == 0)
                {
                    ready.Add(successor);
                }
            }
        }

        return route;
    }

    /// <summary>Two machines for one step are a choice between them. Planning both would double the work.</summary>
    private void RequireOwnStep(int row, int earlierRow, int job)
    {
        if (
            _stepColumn is not { } column
            || _table[row, column].IsEmpty
            || _table[row, column] != _table[earlierRow, column]
        )
        {
            return;
        }

        // A number that each job has in all its rows, such as its place in a list, is no step.
        if (_hasStepsWithinJobs ??= HasStepsWithinJobs(column))
        {
            throw Refusals.ParallelMachines(
                $"The job {operations.QuoteJob(job)} has several machines for its step {_table.TextAt(row, column)}",
                _table.Locate(row, column)
            );
        }
    }

    private bool HasStepsWithinJobs(int column) =>
        operations.Rows.DistinctBy(operation => (operation.Job, _table[operation.Row, column])).Count()
        > operations.JobNames.Count;

    private InputException SecondVisit(int row, int job, int machine) =>
        new(
            InputDiagnostics.OtherProblem,
            $"The job {operations.QuoteJob(job)} is on {operations.QuoteMachine(machine)} a second time here. "
                + "In a flow shop a job passes each machine once; remove the row, or add the times up.",
            _table.Locate(row, _machineColumn)
        );

    private InputException JobShop(Dictionary<(int From, int To), int> rowsByLink, HashSet<int> sorted)
    {
        // Every cycle has a link back to a machine that appeared earlier, and that is the likeliest fault.
        var unsortedLinks = rowsByLink.Keys.Where(link => !sorted.Contains(link.From) && !sorted.Contains(link.To));
        var backLink = unsortedLinks.First(link => link.To < link.From);
        return Refusals.JobShop(
            $"Here {operations.QuoteMachine(backLink.To)} comes after {operations.QuoteMachine(backLink.From)}, "
                + "against the other jobs' order",
            _table.Locate(rowsByLink[backLink], _machineColumn)
        );
    }
}
