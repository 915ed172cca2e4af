using CsCheck;

namespace FlowShop.Tests;

/// <summary>How the rows of a calendar become open hours, and what is refused.</summary>
public class ShiftTests
{
    private static readonly DateTime Monday = new(2027, 1, 11, 6, 0, 0);

    /// <summary>
    /// The reference asks of each quarter of an hour which rows hold it, by the runtime's own time zones.
    /// </summary>
    [Test]
    public void OpenHours_AreThoseOfTheRows([Values(null, "Europe/Berlin", "Australia/Lord_Howe")] string? zone)
    {
        var start = new DateTime(2027, 3, 20, 5, 0, 0);

        // No row begins or ends in the small hours, in which the clocks change.
        var anyTime = Gen.Int[4 * 4, (24 * 4) - 1].Select(quarter => new TimeOnly(quarter / 4, 15 * (quarter % 4)));
        var anyWeekdays = Gen.Enum<DayOfWeek>().Array[1, 5].Select(days => CalendarDays.Weekly(days));
        var anyDates = Gen.Select(Gen.Int[-3, 20], Gen.Int[0, 3], (first, more) =>
            CalendarDays.Dates(
                DateOnly.FromDateTime(start).AddDays(first),
                DateOnly.FromDateTime(start).AddDays(first + more)
            )
        );
        var anyRow = Gen.Select(
            Gen.OneOf(anyWeekdays, anyDates),
            anyTime,
            anyTime,
            Gen.Bool.Select(isOwn => isOwn ? "1" : null),
            Gen.Bool,
            (days, from, to, machine, isClosed) =>
                new CalendarRow(days, from, to) { Machine = machine, IsClosed = isClosed && days.First is not null }
        );

        anyRow
            .Array[1, 6]
            .ForAll(count: 40, drawn =>
            {
                CalendarRow[] rows =
                [
                    .. drawn,
                    CalendarRow.Parse("Sat 22:00-06:00"),
                    CalendarRow.Parse("Fri 08:00-09:00") with
                    {
                        Machine = "1",
                    },
                    CalendarRow.Parse("Wed 12:00-12:30") with
                    {
                        IsClosed = true,
                    },
                ];
                var builder = new InstanceBuilder(2)
                {
                    Clock = new Clock(start, TimeSpan.FromMinutes(1)) { TimeZone = zone },
                };
                Array.ForEach(rows, row => builder.AddCalendarRow(row));

                var shop = builder.AddJob(name: null, [1, 1]).Build();

                var rules = zone is null ? TimeZoneInfo.Utc : TimeZoneInfo.FindSystemTimeZoneById(zone);
                for (var minute = 0; minute < 28 * 24 * 60; minute += 15)
                {
                    var moment = TimeZoneInfo.ConvertTimeFromUtc(
                        TimeZoneInfo.ConvertTimeToUtc(start, rules).AddMinutes(minute),
                        rules
                    );
                    bool[] isOpen =
                    [
                        shop.OpenHoursOf(0).NextOpenTick(minute) == minute,
                        shop.OpenHoursOf(1).NextOpenTick(minute) == minute,
                    ];
                    if (
                        shop.Clock.At(minute) != moment
                        || isOpen[0] != IsOpen(rows, "1", moment)
                        || isOpen[1] != IsOpen(rows, "2", moment)
                    )
                    {
                        Assert.Fail($"They differ at {moment:s}.");
                    }
                }
            });
    }

    [TestCase("2027-03-27 22:00", 1440, "2027-03-28 23:00")]
    [TestCase("2027-10-30 22:00", 480, "2027-10-31 05:00")]
    public void ANightShift_IsAnHourShorterOrLongerWhenTheClocksChange(string start, int makespan, string end)
    {
        var clock = new Clock(Clock.ParseStart(start).Value, TimeSpan.FromMinutes(1)) { TimeZone = "europe/berlin" };
        var shop = new InstanceBuilder(1) { Clock = clock }
            .AddJob("A", [480])
            .AddCalendarRow(CalendarRow.Parse("22:00-06:00"))
            .Build();

        Assert.That(Schedule.InListedOrder(shop).Makespan, Is.EqualTo(makespan));
        Assert.That(clock.Format(makespan), Is.EqualTo(end));
        Assert.That(clock.TimeOf(clock.At(makespan)), Is.EqualTo(makespan));
    }

    [Test]
    public void Shifts_RepeatForAsLongAsAnyOrderNeeds(
        [Values(ShopRules.None, ShopRules.Blocking, ShopRules.NoWait)] ShopRules rule
    )
    {
        var builder = ShopOf(["Mon 06:00-08:00"], [.. Enumerable.Repeat(new decimal[] { 120, 0 }, 300)]);
        builder.Rules = rule;

        var schedule = Schedule.InListedOrder(builder.Build());

        Assert.That(schedule.Makespan, Is.EqualTo((299 * 7 * 24 * 60) + 120));
    }

    [Test]
    public void AShiftThatDoesNotEndInHours_HoldsWorkOfJustItsLength()
    {
        var builder = ShopOf(
            ["Mon-Fri 06:00-06:20"],
            [
                [0.5m, 0],
                [0.5m, 0],
            ]
        );
        builder.Clock = new Clock(Monday, TimeSpan.FromHours(1));

        var shop = builder.Build();

        Assert.That(shop.Clock.Format(Schedule.InListedOrder(shop).Makespan), Is.EqualTo("2027-01-13 06:20"));
    }

    [Test]
    public void AnotherStart_KeepsTheShiftsClockTimes()
    {
        var shop = ShopOf(
                ["06:00-14:00"],
                [
                    [60, 0],
                ]
            )
            .Build();

        var later = shop.WithClock(new Clock(Monday.AddHours(9), TimeSpan.FromMinutes(1)));

        Assert.That(later.Clock.Format(Schedule.InListedOrder(later).Makespan), Is.EqualTo("2027-01-12 07:00"));
    }

    [TestCase("Mon-Fri 06:00-14:00", "Mon-Fri 06:00-14:00")]
    [TestCase("friday - monday 22:00–6:00", "Mon,Fri-Sun 22:00-06:00")]
    [TestCase("Mo, We 6:00-24:00", "Mon,Wed 06:00-00:00")]
    [TestCase("06:00-14:00:30", "Mon-Sun 06:00-14:00:30")]
    [TestCase("2027-08-02 to 2027-08-13", "2027-08-02..2027-08-13")]
    [TestCase("Mon-Fri 6-14", null)]
    [TestCase("Mon-Fry 06:00-14:00", null)]
    [TestCase("Mon-Fri 06:00-25:00", null)]
    [TestCase("2027-08-13..2027-08-02", null)]
    [TestCase("", null)]
    public void ARow_IsReadOrRefused(string text, string? expected) =>
        Assert.That(CalendarRow.Parse(text)?.ToString(), Is.EqualTo(expected));

    [Test]
    public void Downtime_ClosesJustItsTime()
    {
        Gen.Select(Gen.Int[0, 48], Gen.Int[1, 100])
            .ForAll(count: 200, drawn =>
            {
                var (from, hours) = drawn;
                var builder = ShopOf(
                    [],
                    [
                        [1, 1],
                    ]
                );
                foreach (var row in CalendarRow.Downtime("Saw", Monday.AddHours(from), Monday.AddHours(from + hours)))
                {
                    builder.AddCalendarRow(row);
                }

                var closed = builder.Build().OpenHoursOf(0).ClosedBetween(0, 100_000);

                Assert.That(closed, Is.EqualTo([new TickRange(60 * from, 60 * (from + hours))]));
            });
    }

    [Test]
    public void AMachineThatIsNeverOpen_IsRefused()
    {
        var builder = ShopOf(
            ["Mon-Fri 06:00-14:00"],
            [
                [1, 1],
            ]
        );
        builder.AddCalendarRow(CalendarRow.Parse("daily 05:00-15:00") with { Machine = "Oven", IsClosed = true });

        AssertRefused(() => builder.Build(), "'Oven' is never open");
    }

    [Test]
    public void AnUnbrokenOperation_MustFitAStretchThatComesAgain()
    {
        string[] shifts = ["Mon-Fri 06:00-14:00", "2027-01-16 06:00-22:00"];

        Assert.That(
            () =>
                ShopOf(
                        shifts,
                        [
                            [900, 480],
                        ]
                    )
                    .SetUnbroken(1)
                    .Build(),
            Throws.Nothing
        );
        AssertRefused(
            () =>
                ShopOf(
                        shifts,
                        [
                            [900, 481],
                        ]
                    )
                    .SetUnbroken(1)
                    .Build(),
            "takes 481 on 'Oven', which is unbroken"
        );
    }

    [Test]
    public void AJobThatMayNotWait_MustFindAllMachinesOpen()
    {
        var shop = ShopOf(
                ["Mon-Fri 06:00-14:00"],
                [
                    [300, 300],
                ]
            )
            .Build();

        AssertRefused(() => shop.WithRules(ShopRules.NoWait), "With no-wait, '1' must pass all machines");
    }

    [Test]
    public void DatedHours_AreEnoughUntilTheyRunOut()
    {
        string[] twoDays = ["2027-01-11..2027-01-12 06:00-08:00"];
        var shop = ShopOf(
                twoDays,
                [
                    [200, 20],
                    [20, 200],
                ]
            )
            .Build();

        var result = Engines.Shipped.Solve(shop, new SolveRequest());

        Assert.That(shop.Clock.Format(result.Value), Is.EqualTo("2027-01-12 08:00"));
        AssertRefused(
            () => Engines.Shipped.Evaluate(Schedule.InListedOrder(shop)),
            "of 'Oven' end at 2027-01-12 08:00"
        );
        AssertRefused(
            () =>
                ShopOf(
                        twoDays,
                        [
                            [241, 0],
                        ]
                    )
                    .Build(),
            "of 'Saw' end at 2027-01-12 08:00"
        );
    }

    private static InstanceBuilder ShopOf(string[] shifts, decimal[][] jobs)
    {
        var builder = new InstanceBuilder(["Saw", "Oven"]) { Clock = new Clock(Monday, TimeSpan.FromMinutes(1)) };
        Array.ForEach(shifts, shift => builder.AddCalendarRow(CalendarRow.Parse(shift)));
        Array.ForEach(jobs, times => builder.AddJob(name: null, times));
        return builder;
    }

    private static void AssertRefused(Action action, string message)
    {
        var refusal = Assert.Throws<InputException>(() => action());
        Assert.That(refusal.Diagnostic.Id, Is.EqualTo("FS1022"));
        Assert.That(refusal.Message, Does.Contain(message));
    }

    private static bool IsOpen(CalendarRow[] rows, string machine, DateTime moment)
    {
        var day = DateOnly.FromDateTime(moment);
        var time = TimeOnly.FromDateTime(moment);
        bool Holds(CalendarRow row) =>
            row.From < row.To
                ? row.Days.Contains(day) && row.From <= time && time < row.To
                : (row.Days.Contains(day) && row.From <= time) || (row.Days.Contains(day.AddDays(-1)) && time < row.To);

        var owner = rows.Any(row => row.Machine == machine && !row.IsClosed) ? machine : null;
        return rows.Any(row => !row.IsClosed && row.Machine == owner && Holds(row))
            && !rows.Any(row => row.IsClosed && (row.Machine ?? machine) == machine && Holds(row));
    }
}
