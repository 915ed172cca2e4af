using System.Diagnostics;
using FlowShop.Hosting;
using FlowShop.Moves;
using static System.FormattableString;

namespace FlowShop.Benchmarks;

/// <summary>Runs iterated greedy on 200 × 10 shops with no calendar and with several, each for the same time.</summary>
internal static class CalendarCost
{
    private const int ShopCount = 3;

    /// <summary>Times of 3 to 297 minutes fill three months of one shift a day.</summary>
    private const int MinutesPerUnit = 3;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);
    private static readonly DateTime Start = new(2027, 1, 11, 6, 0, 0);

    private static readonly (string Name, Action<InstanceBuilder> AddTo)[] Calendars =
    [
        ("None", _ => { }),
        ("One for all", shop => AddShifts(shop, machine: null, firstHour: 6)),
        ("One for all, closed for ten years too", AddShiftsAndLongClosure),
        ("One each", AddOwnShifts),
    ];

    /// <param name="firstShopSeed">Picks the shops. Tune on another than the one that is reported.</param>
    public static void Run(int firstShopSeed)
    {
        using var engine = Engines.Create();
        Console.WriteLine("| Objective | Calendar | Iterations a second | Share | Moves a second | Share |");
        Console.WriteLine("|---|---|---:|---:|---:|---:|");
        foreach (var objective in new[] { Objective.Makespan, Objective.WeightedTardiness })
        {
            var iterations = new double[Calendars.Length];
            var moves = new double[Calendars.Length];

            // The calendars take turns, so that a change in the computer's speed meets them all.
            for (var seed = firstShopSeed; seed < firstShopSeed + ShopCount; seed++)
            {
                foreach (var (index, calendar) in Calendars.Index())
                {
                    // The first solve warms the code, and gives the order that the second goes on from.
                    var shop = BuildShop(seed, calendar.AddTo);
                    var start = Solve(engine, shop, objective, start: null).Schedule;
                    var result = Solve(engine, shop, objective, start);
                    iterations[index] += result.IterationsDone / result.Elapsed.TotalSeconds / ShopCount;
                    moves[index] += MovesPerSecond(result.Schedule, objective) / ShopCount;
                }
            }

            foreach (var (index, calendar) in Calendars.Index())
            {
                Console.WriteLine(
                    Invariant($"| {Identifier.Of(objective)} | {calendar.Name} ")
                        + Invariant($"| {iterations[index]:0.0} | {iterations[index] / iterations[0]:0%} ")
                        + Invariant($"| {moves[index]:0} | {moves[index] / moves[0]:0%} |")
                );
            }
        }
    }

    /// <summary>A move takes a job out and puts it at its best position. An iteration may have more or fewer.</summary>
    private static double MovesPerSecond(Schedule schedule, Objective objective)
    {
        var order = new WorkingOrder(schedule.Instance, objective);
        order.Reset(schedule.Sequence.AsSpan());
        var random = new Random(1);
        var clock = Stopwatch.StartNew();
        var moves = 0;
        for (; clock.Elapsed < TimeLimit / 10; moves++)
        {
            order.MoveToBest(random.Next(order.Count));
        }

        return moves / clock.Elapsed.TotalSeconds;
    }

    private static SolveResult Solve(FlowShopEngine engine, Instance shop, Objective objective, Schedule? start)
    {
        var request = new SolveRequest
        {
            Solver = "iterated-greedy",
            Objective = objective,
            StartFrom = start?.JobNames,
            TimeLimit = TimeLimit,
            Threads = 1,
            Analyze = false,
        };
        return engine.SolveAsync(shop, request).GetAwaiter().GetResult();
    }

    /// <summary>The jobs are due once the line has been open for 40% to 100% of the trivial bound.</summary>
    private static Instance BuildShop(int seed, Action<InstanceBuilder> addCalendar)
    {
        var plain = Instances.Random(jobs: 200, machines: 10, seed);
        var builder = new InstanceBuilder(plain.MachineCount) { Clock = new Clock(Start, TimeSpan.FromMinutes(1)) };
        for (var job = 0; job < plain.JobCount; job++)
        {
            builder.AddJob(
                name: null,
                Array.ConvertAll(plain.TimesOf(job).ToArray(), time => (decimal)time * MinutesPerUnit)
            );
        }

        addCalendar(builder);
        var hours = builder.Build().OpenHoursOf(0);
        var random = new Random(seed);
        for (var job = 0; job < plain.JobCount; job++)
        {
            var openTime = (long)((0.4 + (0.6 * random.NextDouble())) * plain.TrivialBound * MinutesPerUnit);
            builder.SetDue(job, hours.EndOfWork(start: 0, openTime));
        }

        return builder.Build();
    }

    private static void AddShifts(InstanceBuilder shop, string? machine, int firstHour)
    {
        var shift = CalendarRow.Parse(Invariant($"Mon-Fri {firstHour}:00-{firstHour + 8}:00"))!;
        shop.AddCalendarRow(shift with { Machine = machine });
    }

    private static void AddShiftsAndLongClosure(InstanceBuilder shop)
    {
        AddShifts(shop, machine: null, firstHour: 6);
        shop.AddCalendarRow(CalendarRow.Parse("2027-02-15..2037-02-15")! with { IsClosed = true });
    }

    /// <summary>Each machine begins an hour after the one before, and has a day of maintenance.</summary>
    private static void AddOwnShifts(InstanceBuilder shop)
    {
        for (var machine = 1; machine <= 10; machine++)
        {
            AddShifts(shop, Invariant($"{machine}"), firstHour: 4 + machine);
            var maintenance = CalendarDays.Dates(DateOnly.FromDateTime(Start).AddDays(8 * machine));
            shop.AddCalendarRow(new CalendarRow(maintenance) { Machine = Invariant($"{machine}"), IsClosed = true });
        }
    }
}
