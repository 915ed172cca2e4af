using System.Globalization;

namespace FlowShop.Tests;

/// <summary>Reads releases and due dates.</summary>
public class DateTests
{
    /// <summary>Two jobs, of which the first has a date 80 minutes after the start.</summary>
    private const string RowsWithOneDate = "A,1,2,2027-03-15 07:20\nB,3,4,";

    private const string RowsWithTwoDays = "A,1,2,2027-03-16\nB,3,4,2027-03-17";

    private static readonly ReadOptions FromMonday = new() { Start = new DateTime(2027, 3, 15, 6, 0, 0) };

    /// <summary>Each job's release and due date, with a dash for no due date.</summary>
    public static string Dates(Instance shop) =>
        string.Join(" | ", Enumerable.Range(0, shop.JobCount).Select(job => DatesOfJob(shop, job)));

    [TestCase("2027-03-16 14:30")]
    [TestCase("2027-03-16T14:30:00")]
    [TestCase("2027-03-16T14:30:00.000+01:00")]
    [TestCase("2027/3/16 14:30")]
    [TestCase("16.03.2027 14:30")]
    [TestCase("16/03/27 14h30")]
    [TestCase("3/16/2027 2:30 PM")]
    [TestCase("16-Mar-27 14:30")]
    [TestCase("Tue, March 16th, 2027 2:30pm")]
    [TestCase("mardi 16 mars 2027 14:30")]
    [TestCase("16. März 2027 14:30 Uhr")]
    [TestCase("2027年3月16日 14:30")]
    [TestCase("20270316 14:30")]
    [TestCase("20270316T143000")]
    [TestCase("16 Mar 2027 14.30")]
    public void Read_DateInAUsualSpelling_GivesMinutesSinceTheStart(string date)
    {
        var shop = Engines.Shipped.ReadText($"Job;X;Y;Release;Due\nA;1;2;{date};{date}\nB;3;4;;", FromMonday);

        Assert.That(Dates(shop), Is.EqualTo("1950 1950 | 0 -"));
    }

    [TestCase(
        "job,X,Y,release,due\nA,1,2,5,20.5\nB,3,4,,-1\nC,9,9,0,-30",
        "5 20.5 | 0 - | 0 -30",
        TestName = "Read_NumbersAsDates_WithBlankAndMinusOne"
    )]
    [TestCase("job,X,Y,r_j,d_j\nA,1,2,5,20\nB,3,4,7,30", "5 20 | 7 30", TestName = "Read_NumbersAsDates_UnderSymbols")]
    [TestCase(
        "Machine,J1,J2\nX,1,3\nY,2,4\nRelease date,5,7\nDue date,20,30",
        "5 20 | 7 30",
        TestName = "Read_NumbersAsDates_WithJobsInColumns"
    )]
    [TestCase(
        "job,machine,time,ready,due\nA,X,1,5,20\nA,Y,2,,\nB,X,3,7,30\nB,Y,4,7,30",
        "5 20 | 7 30",
        TestName = "Read_NumbersAsDates_WithARowForEachOperation"
    )]
    [TestCase(
        "job,X (min),Y (min),due (h)\nA,1,2,1.5\nB,3,4,2",
        "0 90 | 0 120",
        TestName = "Read_NumbersAsDates_InAnotherUnit"
    )]
    [TestCase(
        "job,X,Y,release\nA,0:10,0:20,1:30\nB,0:30,0:40,0",
        "90 - | 0 -",
        TestName = "Read_NumbersAsDates_AsDurations"
    )]
    [TestCase(
        "2 1\n1 7\n1 8\nReldue\n3 5 -1 2\n-1 -1 -1 1",
        "3 5 | 0 -",
        TestName = "Read_NumbersAsDates_InPairsLayout"
    )]
    [TestCase(
        """{ "times": [[1, 2, 3], [3, 4, 5]], "release_dates": [5, 7], "dueDates": [20, -1] }""",
        "5 20 | 7 -",
        TestName = "Read_NumbersAsDates_InJson"
    )]
    public void Read_NumbersAsDates_AreTimesOfTheShop(string text, string expected)
    {
        var shop = Engines.Shipped.ReadText(text);

        Assert.That(Dates(shop), Is.EqualTo(expected));
    }

    [TestCase(
        "2027-03-14",
        "2027-03-16",
        "0 2520",
        "until that day ends",
        TestName = "Read_WithStart_DaysWithoutTimes"
    )]
    [TestCase(
        "08:00",
        "2027-03-14 06:00",
        "120 -1440",
        "on the day of the start",
        TestName = "Read_WithStart_TimeOfDayAlone"
    )]
    [TestCase(
        "04/03/2027",
        "16/03/2027 06:00",
        "0 1440",
        "taken for minutes",
        TestName = "Read_WithStart_DayFirstShownByAnotherDate"
    )]
    [TestCase("4639", "9999-12-31", "4639 -", "a time since the start", TestName = "Read_WithStart_NumberAndYear9999")]
    [TestCase("30", "20270315", "30 1080", "until that day ends", TestName = "Read_WithStart_CompactDate")]
    public void Read_WithStart_GivesTimesAndNotice(string release, string due, string expected, string notice)
    {
        var shop = Engines.Shipped.ReadText($"Job,X,Y,Release,Due\nA,1,2,{release},{due}\nB,3,4,,", FromMonday);

        Assert.That(Dates(shop), Is.EqualTo($"{expected} | 0 -"));
        Assert.That(shop.Diagnostics.Select(diagnostic => diagnostic.Message), Has.Some.Contains(notice));
    }

    [Test]
    public void Read_UnitInTheHeadings_IsThatOfTheDates()
    {
        var shop = Engines.Shipped.ReadText($"Job,X (h),Y (h),Due\n{RowsWithOneDate}", FromMonday);

        var due = shop.ToTime(shop.DueTick(0).Value);
        Assert.That(Dates(shop), Is.EqualTo("0 1.3333 | 0 -"));
        Assert.That(shop.Clock.Format(due), Is.EqualTo("2027-03-15 07:20"));
    }

    [Test]
    public void Read_UnitInTheRequest_IsThatOfTheDates()
    {
        var inSeconds = FromMonday with { TimeUnit = TimeSpan.FromSeconds(1) };

        var shop = Engines.Shipped.ReadText($"Job,X,Y,Due\n{RowsWithOneDate}", inSeconds);

        Assert.That(Dates(shop), Is.EqualTo("0 4800 | 0 -"));
    }

    [Test]
    public void Read_OtherUnitsInHeadingsAndRequest_AreConverted()
    {
        var inDays = FromMonday with { TimeUnit = TimeSpan.FromDays(1) };

        var shop = Engines.Shipped.ReadText("Job,X (h),Y (h)\nA,6,36", inDays);

        Assert.That(TableTests.Describe(shop), Is.EqualTo("X Y | A 0.25 1.5"));
        Assert.That(shop.Clock.Unit, Is.EqualTo(TimeSpan.FromDays(1)));
    }

    [Test]
    public void Read_AmbiguousDayAndMonth_AreAskedAbout([Values("03/04/2027", "3.4.27", "03-04-2027")] string date)
    {
        var table = $"Job,X,Y,Release\nA,1,2,{date}\nB,3,4,05/05/2027";

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(table, FromMonday));

        Assert.That(refusal.Message, Does.Contain("at D2"));
        Assert.That(
            refusal.Message,
            Does.Contain("may be 3 April or March 4. Which is meant? Add ReadOptions.DateOrder")
        );
        Assert.That(DayOfFirstRelease(table, DateOrder.DayFirst), Is.EqualTo("3 Apr"));
        Assert.That(DayOfFirstRelease(table, DateOrder.MonthFirst), Is.EqualTo("4 Mar"));
    }

    [TestCase(
        "16/03/2027",
        "03/17/2027",
        "against the dates before it",
        TestName = "Read_RefusesDate_WithMonthFirstAfterDayFirst"
    )]
    [TestCase(
        "2027-03-16 08:00Z",
        "2027-03-16 09:00+01:00",
        "another time zone",
        TestName = "Read_RefusesDate_InAnotherZone"
    )]
    [TestCase(
        "2027-03-16",
        "2027-02-30",
        "'2027-02-30' is not a due date",
        TestName = "Read_RefusesDate_ThatDoesNotExist"
    )]
    [TestCase("2027-03-16", "2027-03-16 25:00", "is not a due date", TestName = "Read_RefusesDate_WithHour25")]
    [TestCase("2027-03-16", "ASAP", "'ASAP' is not a due date", TestName = "Read_RefusesDate_ThatIsAWord")]
    [TestCase(
        "2027-03-16",
        "2027-03-16 2:30 nachm.",
        "is not a due date",
        TestName = "Read_RefusesDate_WithUnknownWord"
    )]
    [TestCase("2027-03-16", "2027-03-16 14:30 PST", "is not a due date", TestName = "Read_RefusesDate_WithUnknownZone")]
    [TestCase("2027-03-16", "27-03-16", "would be in 2016", TestName = "Read_RefusesDate_WithShortYearFirst")]
    public void Read_WrongDate_IsRefusedAtItsCell(string first, string second, string message)
    {
        var table = $"Job,X,Y,Due\nA,1,2,{first}\nB,3,4,{second}";

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(table, FromMonday));

        Assert.That(refusal.Message, Does.Contain("at D3").And.Contain(message));
    }

    [Test]
    public void Read_ReleaseDatesWithoutStart_AreRefusedUnlessLeftOut()
    {
        const string Table = $"Job,X,Y,Release\n{RowsWithTwoDays}";

        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.ReadText(Table));
        var withoutReleases = Engines.Shipped.ReadText(Table, new() { ReleaseColumn = "none" });

        Assert.That(refusal.Message, Does.Contain("ReadOptions.Start"));
        Assert.That(withoutReleases.Rules, Is.EqualTo(ShopRules.None));
    }

    [Test]
    public void Solve_DueDatesWithoutStart_StopOnlyTheObjectiveThatNeedsThem()
    {
        var shop = Engines.Shipped.ReadText($"Job,X,Y,Due\n{RowsWithTwoDays}");
        var forTardiness = new SolveRequest { Objective = Objective.WeightedTardiness };

        var forMakespan = Engines.Shipped.Solve(shop);
        var refusal = Assert.Throws<InputException>(() => Engines.Shipped.Start(shop, forTardiness));

        Assert.That(forMakespan.Diagnostics.Select(diagnostic => diagnostic.Id), Has.Member("FS1016"));
        Assert.That(refusal.Message, Does.Contain("at D2").And.Contain("ReadOptions.Start"));
    }

    [Test]
    public void Read_SavedShopWithALaterStart_KeepsItsDatesOnTheCalendar()
    {
        const string StartingAnHourSooner = """
            {
              "formatVersion": 1,
              "start": "2027-03-15 05:00",
              "machines": ["X"],
              "jobs": [{ "times": [1], "release": 30, "due": 45 }, { "times": [1], "release": 90 }]
            }
            """;

        var shop = Engines.Shipped.ReadText(StartingAnHourSooner, FromMonday);

        Assert.That(Dates(shop), Is.EqualTo("0 -15 | 30 -"));
    }

    private static string DatesOfJob(Instance shop, int job)
    {
        var due = shop.DueTick(job) is { } dueTick ? Format(dueTick) : "-";
        return $"{Format(shop.ReleaseTick(job))} {due}";

        string Format(long tick) => shop.ToTime(tick).ToString(CultureInfo.InvariantCulture);
    }

    private static string DayOfFirstRelease(string table, DateOrder dateOrder)
    {
        var options = new ReadOptions { Start = new DateTime(2027, 1, 1), DateOrder = dateOrder };
        var shop = Engines.Shipped.ReadText(table, options);
        return shop.Clock.At(shop.ReleaseTick(0)).ToString("d MMM", CultureInfo.InvariantCulture);
    }
}
