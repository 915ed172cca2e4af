using static System.FormattableString;

namespace FlowShop.Plugins.Analyzers;

/// <summary>Recognises the textbook cases in which sorting the jobs gives an optimal order.</summary>
[ExportAnalyzer(
    "exact-case",
    "Recognises shops that a simple rule solves exactly, and gives their optimum.",
    Rules = ShopRules.All,
    AnyGoal = true
)]
internal sealed class ExactCaseAnalyzer : IAnalyzer
{
    /// <summary>Sorting the jobs and evaluating their order cost about as much as this many passes.</summary>
    private const long PassesOverShop = 15;

    private static readonly DiagnosticDescriptor SolvedExactly = new(
        "FS2005",
        "A simple rule solves this shop exactly",
        "Instance",
        Severity.Info
    );

    private static readonly ExactCase OneJob = new("There is only one job.", ListedOrder);

    private static readonly ExactCase OneMachine = new(
        "On one machine, Smith's rule is exact: take the jobs by rising time over weight.",
        SmithOrder
    );

    private static readonly ExactCase SameTimeOnEveryMachine = new(
        "Each job takes the same time on every machine, so every order has the same makespan.",
        ListedOrder
    );

    private static readonly ExactCase TwoMachines = new("On two machines, Johnson's rule is exact.", JohnsonOrder);

    private static readonly ExactCase FastMiddleMachine = new(
        "The middle machine is never slower than one of the other two, so Johnson's rule is exact.",
        JohnsonOrder
    );

    public IReadOnlyList<DiagnosticDescriptor> Descriptors => [SolvedExactly];

    public void Initialize(AnalyzerRegistration registration) => registration.OnInstance(Analyze);

    private static void Analyze(AnalysisContext context)
    {
        var shop = context.Instance;
        var objective = context.Objective;
        var exactCase = context.HasGoal ? null : Recognize(shop, objective);
        if (exactCase is null || !context.TrySpend(PassesOverShop * shop.JobCount * shop.MachineCount))
        {
            return;
        }

        var order = exactCase.OptimalOrder(shop);
        var cost = new Evaluator(shop, objective).Evaluate(order);
        var optimum = shop.ToValue(objective, cost);
        context.ReportDiagnostic(
            SolvedExactly,
            Invariant($"{exactCase.Reason} The optimal {Identifier.Of(objective)} is {optimum}."),
            shop.Locate()
        );
    }

    private static ExactCase? Recognize(Instance shop, Objective objective)
    {
        if (shop.JobCount == 1)
        {
            return OneJob;
        }

        // The theorems hold only for a plain shop.
        if (shop.Rules != ShopRules.None)
        {
            return null;
        }

        return objective switch
        {
            Objective.WeightedCompletion when shop.MachineCount == 1 => OneMachine,
            Objective.Makespan when HasSameTimeOnEveryMachine(shop) => SameTimeOnEveryMachine,
            Objective.Makespan when shop.MachineCount == 2 => TwoMachines,
            Objective.Makespan when shop.MachineCount == 3 && HasFastMiddleMachine(shop) => FastMiddleMachine,
            _ => null,
        };
    }

    private static bool HasSameTimeOnEveryMachine(Instance shop) =>
        JobsOf(shop).All(job => !shop.TimesOf(job).ContainsAnyExcept(shop.Time(job, machine: 0)));

    /// <summary>Whether no time on the middle machine is above any on the first, or above any on the last.</summary>
    private static bool HasFastMiddleMachine(Instance shop)
    {
        var shortestOnFirst = JobsOf(shop).Min(job => shop.Time(job, machine: 0));
        var longestOnMiddle = JobsOf(shop).Max(job => shop.Time(job, machine: 1));
        var shortestOnLast = JobsOf(shop).Min(job => shop.Time(job, machine: 2));
        return longestOnMiddle <= Math.Max(shortestOnFirst, shortestOnLast);
    }

    private static int[] ListedOrder(Instance shop) => [.. JobsOf(shop)];

    /// <summary>Smith's rule: the jobs by rising time over weight.</summary>
    private static int[] SmithOrder(Instance shop)
    {
        // Cross-multiplying keeps the comparison exact, and allows a weight of zero.
        int CompareRatios(int one, int other) =>
            (shop.JobLengths[one] * shop.Weights[other]).CompareTo(shop.JobLengths[other] * shop.Weights[one]);

        // A job with no work delays nothing, so it goes first. With a weight of zero it would have no ratio.
        var withoutWork = JobsOf(shop).Where(job => shop.JobLengths[job] == 0);
        var withWork = JobsOf(shop).Where(job => shop.JobLengths[job] > 0);
        return [.. withoutWork, .. withWork.Order(Comparer<int>.Create(CompareRatios))];
    }

    /// <summary>Johnson's rule, which compares each job's time in the first stage with that in the second.</summary>
    /// <remarks>
    /// Jobs that are quicker in the first stage lead, by rising time there. The others follow, by falling time in the
    /// second stage. With three machines, the middle one counts towards both stages.
    /// </remarks>
    private static int[] JohnsonOrder(Instance shop)
    {
        long FirstStage(int job) => shop.JobLengths[job] - shop.TimesOf(job)[^1];
        long SecondStage(int job) => shop.JobLengths[job] - shop.TimesOf(job)[0];

        var leading = JobsOf(shop).Where(job => FirstStage(job) < SecondStage(job));
        var following = JobsOf(shop).Where(job => FirstStage(job) >= SecondStage(job));
        return [.. leading.OrderBy(FirstStage), .. following.OrderByDescending(SecondStage)];
    }

    private static IEnumerable<int> JobsOf(Instance shop) => Enumerable.Range(0, shop.JobCount);

    /// <summary>A kind of shop that is solved exactly: why it is, and how to find its best order.</summary>
    private sealed record ExactCase(string Reason, Func<Instance, int[]> OptimalOrder);
}
