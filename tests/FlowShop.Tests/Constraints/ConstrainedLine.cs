using CsCheck;

namespace FlowShop.Tests;

/// <summary>A line with constraints, which judges an order with none of the product's code.</summary>
/// <param name="Line">The line.</param>
/// <param name="Demands">Each requirement, under the constraint and the job names that a result gives for it.</param>
internal sealed record ConstrainedLine(Line Line, List<ConstrainedLine.Demand> Demands)
{
    public Instance WholeShop
    {
        get
        {
            var builder = InstanceBuilder.From(Line.WholeShop);
            Demands.ForEach(demand => demand.AddTo(builder));
            return builder.Build();
        }
    }

    /// <summary>Every order that begins with the frozen jobs.</summary>
    public IEnumerable<int[]> Orders =>
        Reference.Orders(Enumerable.Range(0, Line.Shop.JobCount)).Select(open => (int[])[.. Line.Frozen, .. open]);

    /// <summary>
    /// The precedence is taken from one order and the deadlines from another, so some lines allow none.
    /// </summary>
    public static Gen<ConstrainedLine> Any(ShopRules rules, int leastJobs, int mostJobs) =>
        from line in Line.Any(rules, mostJobs, mostMachines: 3, leastJobs)
        from seed in Gen.Int[0, 1_000_000]
        select new ConstrainedLine(line, Draw(line, new Random(seed)));

    /// <summary>
    /// Deadlines, precedence and the first and last jobs, which one random order keeps with no slack.
    /// </summary>
    public static ConstrainedLine KeptByOneOrder(Line line, Random random)
    {
        var order = RandomOrder(line, random);
        return new ConstrainedLine(
            line,
            [.. Precedence(order, random), .. Deadlines(line, order, random), First(order[0]), Last(order[^1])]
        );
    }

    public List<Demand> BrokenBy(int[] order)
    {
        var ends = Line.Ends(order);
        return Demands.FindAll(demand => !demand.IsKept(order, ends));
    }

    public SolveRequest RequestFor(string objective) =>
        new()
        {
            Minimize = objective,
            StartFrom = [.. Line.Frozen.Append(0).Select(job => $"{job + 1}")],
            FrozenCount = Line.Frozen.Length,
            Iterations = 10,
            Analyze = false,
        };

    public override string ToString() => $"{Line} {string.Join("; ", Demands.Select(demand => demand.Key))}";

    public static string KeyOf(string constraint, IEnumerable<string> jobs) => $"{constraint} {string.Join(' ', jobs)}";

    private static List<Demand> Draw(Line line, Random random)
    {
        var order = RandomOrder(line, random);
        var other = random.Next(2) == 0 ? order : RandomOrder(line, random);
        List<Demand> demands = [.. Precedence(order, random), .. Deadlines(line, other, random)];
        if (random.Next(3) == 0)
        {
            demands.Add(First(other[0]));
        }

        if (random.Next(3) == 0)
        {
            demands.Add(Last(other[random.Next(4) == 0 ? 0 : ^1]));
        }

        return demands;
    }

    private static int[] RandomOrder(Line line, Random random)
    {
        int[] open = [.. Enumerable.Range(0, line.Shop.JobCount)];
        random.Shuffle(open);
        return [.. line.Frozen, .. open];
    }

    private static List<Demand> Precedence(int[] order, Random random) =>
        [
            .. from position in Enumerable.Range(1, order.Length - 1)
            where random.Next(2) == 0
            let before = order[random.Next(position)]
            let after = order[position]
            select new Demand(
                $"precedence {after + 1} {before + 1}",
                builder => builder.AddPrecedence(before, after),
                (jobs, _) => Array.IndexOf(jobs, before) < Array.IndexOf(jobs, after)
            ),
        ];

    private static List<Demand> Deadlines(Line line, int[] order, Random random)
    {
        var known = line.Ends(order);
        return
        [
            .. from job in order
            where job == order[^1] || random.Next(2) == 0
            select new Demand(
                $"deadline {job + 1}",
                builder => builder.SetDeadline(job, known[job]),
                (_, ends) => ends[job] <= known[job]
            ),
        ];
    }

    private static Demand First(int job) =>
        new($"first {job + 1}", builder => builder.SetFirstJob(job), (jobs, _) => jobs[0] == job);

    private static Demand Last(int job) =>
        new($"last {job + 1}", builder => builder.SetLastJob(job), (jobs, _) => jobs[^1] == job);

    /// <param name="Key">See <see cref="KeyOf"/>.</param>
    /// <param name="AddTo">Gives it to a shop.</param>
    /// <param name="IsKept">Judges an order, with its jobs' ends.</param>
    internal sealed record Demand(string Key, Action<InstanceBuilder> AddTo, Func<int[], long[], bool> IsKept);
}
