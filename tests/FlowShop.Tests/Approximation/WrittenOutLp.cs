namespace FlowShop.Tests;

/// <summary>
/// The LP (4)–(9) as the paper writes it, with a variable for the end of each operation and a row for every set of
/// jobs. It shares no code with the product's LP, and fits only the smallest shops.
/// </summary>
internal sealed class WrittenOutLp(Instance shop)
{
    /// <summary>Times are given to the backend as fractions of the longest, so that its numbers are near 1.</summary>
    private readonly double _unit = Math.Max(1, LongestTime(shop));

    /// <summary>The optimum, in the instance's ticks and weights.</summary>
    public double Solve(string backend) => Probe.Run(shop, new SolveRequest { LpBackend = backend }, SolveWith);

    private static long LongestTime(Instance shop) =>
        Enumerable.Range(0, shop.JobCount).Max(job => shop.TimesOf(job).ToArray().Max());

    private double SolveWith(SolverContext context)
    {
        var variables = Variables();
        var program = context.Parts.CreateLinearProgram(variables);
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            for (var job = 0; job < shop.JobCount; job++)
            {
                program.AddRow(PrecedenceRow(job, machine));
            }

            foreach (var jobs in Reference.Subsets(shop.JobCount).Where(jobs => jobs.Length > 0))
            {
                program.AddRow(CapacityRow(jobs, machine));
            }
        }

        var values = program.Solve(timeLimit: null).Values;
        var optimum = values.Zip(variables, (value, variable) => value * variable.Cost).Sum();
        return _unit * optimum;
    }

    /// <summary>The objective (4) with (8): only a job's end on the last machine has a cost.</summary>
    private LpVariable[] Variables()
    {
        var variables = new LpVariable[shop.JobCount * shop.MachineCount];
        for (var job = 0; job < shop.JobCount; job++)
        {
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                var cost = machine == shop.MachineCount - 1 ? shop.Weights[job] : 0;
                variables[EndOf(job, machine)] = new LpVariable(cost);
            }
        }

        return variables;
    }

    /// <summary>The constraints (5) and (6): an operation ends at least its own time after the one before it.</summary>
    private LpRow PrecedenceRow(int job, int machine)
    {
        var time = Time(job, machine);
        if (machine == 0)
        {
            return new LpRow([EndOf(job, machine)], coefficients: [1], lower: time);
        }

        return new LpRow([EndOf(job, machine), EndOf(job, machine - 1)], coefficients: [1, -1], lower: time);
    }

    /// <summary>The constraint (7).</summary>
    private LpRow CapacityRow(int[] jobs, int machine)
    {
        var ends = jobs.Select(job => EndOf(job, machine)).ToArray();
        var times = jobs.Select(job => Time(job, machine)).ToArray();
        var rightHandSide = (Math.Pow(times.Sum(), 2) + times.Sum(time => time * time)) / 2;
        return new LpRow(ends, times, lower: rightHandSide);
    }

    /// <summary>The number of the paper's variable z for an operation.</summary>
    private int EndOf(int job, int machine) => (job * shop.MachineCount) + machine;

    private double Time(int job, int machine) => shop.Time(job, machine) / _unit;
}
