using System.Globalization;

namespace FlowShop.Tests;

public class DateTests
{
    private static readonly ReadOptions Monday = new() { Start = new DateTime(2027, 3, 15, 6, 0, 0) };

    /// <summary>Each job's release and due date.</summary>
    public static string Dates(Instance shop) =>
        string.Join(
            " | ",
            Enumerable
                .Range(0, shop.JobCount)
                .Select(job =>
                    FormattableString.Invariant(
                        $"{shop.ToTime(shop.ReleaseTick(job))} {(shop.DueTick(job) is { } due ? shop.ToTime(due) : "-")}"
                    )
                )
        );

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
    public void ADate_IsReadInItsUsualSpellings(string text) =>
        Assert.That(
            Dates(Engines.Shipped.ReadText($"Job;X;Y;Release;Due\nA;1;2;{text};{text}\nB;3;4;;", Monday)),
            Is.EqualTo("1950 1950 | 0 -")
        );

    [TestCase("job,X,Y,release,due\nA,1,2,5,20.5\nB,3,4,,-1\nC,9,9,0,-30", "5 20.5 | 0 - | 0 -30")]
    [TestCase("job,X,Y,r_j,d_j\nA,1,2,5,20\nB,3,4,7,30", "5 20 | 7 30")]
    [TestCase("Machine,J1,J2\nX,1,3\nY,2,4\nRelease date,5,7\nDue date,20,30", "5 20 | 7 30")]
    [TestCase("job,machine,time,ready,due\nA,X,1,5,20\nA,Y,2,,\nB,X,3,7,30\nB,Y,4,7,30", "5 20 | 7 30")]
    [TestCase("job,X (min),Y (min),due (h)\nA,1,2,1.5\nB,3,4,2", "0 90 | 0 120")]
    [TestCase("job,X,Y,release\nA,0:10,0:20,1:30\nB,0:30,0:40,0", "90 - | 0 -")]
    [TestCase("2 1\n1 7\n1 8\nReldue\n3 5 -1 2\n-1 -1 -1 1", "3 5 | 0 -")]
    [TestCase("""{ "times": [[1, 2, 3], [3, 4, 5]], "release_dates": [5, 7], "dueDates": [20, -1] }""", "5 20 | 7 -")]
    public void Numbers_AreReadFromEveryLayout(string text, string expected) =>
        Assert.That(Dates(Engines.Shipped.ReadText(text)), Is.EqualTo(expected));

    [TestCase("2027-03-14", "2027-03-16", "0 2520", "until that day ends")]
    [TestCase("08:00", "2027-03-14 06:00", "120 -1440", "on the day of the start")]
    [TestCase("04/03/2027", "16/03/2027 06:00", "0 1440", "taken for minutes")]
    [TestCase("46399", "9999-12-31", "46399 -", "a time since the start")]
    [TestCase("30", "20270315", "30 1080", "until that day ends")]
    public void WithAStart_DatesAreTimesOfThePlan(string release, string due, string expected, string notice)
    {
        var shop = Engines.Shipped.ReadText($"Job,X,Y,Release,Due\nA,1,2,{release},{due}\nB,3,4,,", Monday);
        Assert.That(Dates(shop), Is.EqualTo($"{expected} | 0 -"));
        Assert.That(shop.Diagnostics.Select(found => found.Message), Has.Some.Contains(notice));
    }

    [Test]
    public void TheUnit_ComesFromTheHeadingsOrTheRequest()
    {
        const string Rows = "\nA,1,2,2027-03-15 07:20\nB,3,4,";
        var shop = Engines.Shipped.ReadText($"Job,X (h),Y (h),Due{Rows}", Monday);
        Assert.That(
            (Dates(shop), shop.Clock.Format(shop.ToTime(shop.DueTick(0).Value))),
            Is.EqualTo(("0 1.3333 | 0 -", "2027-03-15 07:20"))
        );
        Assert.That(
            Dates(Engines.Shipped.ReadText($"Job,X,Y,Due{Rows}", Monday with { TimeUnit = TimeSpan.FromSeconds(1) })),
            Is.EqualTo("0 4800 | 0 -")
        );
        Assert.Throws<InputException>(() =>
            Engines.Shipped.ReadText($"Job,X (h),Y (h),Due{Rows}", Monday with { TimeUnit = TimeSpan.FromDays(1) })
        );
    }

    [Test]
    public void AnAmbiguousDayAndMonth_IsAskedAbout([Values("03/04/2027", "3.4.27", "03-04-2027")] string text)
    {
        var table = $"Job,X,Y,Release\nA,1,2,{text}\nB,3,4,05/05/2027";
        string Read(DateOrder order) =>
            Engines.Shipped.ReadText(table, Monday with { Start = new(2027, 1, 1), DateOrder = order }) is var shop
                ? shop.Clock.At(shop.ReleaseTick(0)).ToString("d MMM", CultureInfo.InvariantCulture)
                : "";
        Assert.That(
            () => Engines.Shipped.ReadText(table, Monday),
            Throws
                .TypeOf<InputException>()
                .With.Message.Contains("at D2")
                .And.Message.Contains("may be 3 April or March 4. Which is meant? Add --dates")
        );
        Assert.That((Read(DateOrder.DayFirst), Read(DateOrder.MonthFirst)), Is.EqualTo(("3 Apr", "4 Mar")));
    }

    [TestCase("16/03/2027", "03/17/2027", "against the dates before it")]
    [TestCase("2027-03-16 08:00Z", "2027-03-16 09:00+01:00", "another time zone")]
    [TestCase("2027-03-16", "2027-02-30", "'2027-02-30' is not a due date")]
    [TestCase("2027-03-16", "2027-03-16 25:00", "is not a due date")]
    [TestCase("2027-03-16", "ASAP", "'ASAP' is not a due date")]
    [TestCase("2027-03-16", "2027-03-16 2:30 nachm.", "is not a due date")]
    [TestCase("2027-03-16", "2027-03-16 14:30 PST", "is not a due date")]
    [TestCase("2027-03-16", "27-03-16", "would be in 2016")]
    public void AWrongDate_IsRefusedAtItsCell(string first, string second, string message) =>
        Assert.That(
            () => Engines.Shipped.ReadText($"Job,X,Y,Due\nA,1,2,{first}\nB,3,4,{second}", Monday),
            Throws.TypeOf<InputException>().With.Message.Contains("at D3").And.Message.Contains(message)
        );

    [Test]
    public void WithoutAStart_ReleasesAreRefused_AndDueDatesOnlyWhereTheyAreNeeded()
    {
        const string Rows = "\nA,1,2,2027-03-16\nB,3,4,2027-03-17";
        Assert.That(
            () => Engines.Shipped.ReadText($"Job,X,Y,Release{Rows}"),
            Throws.TypeOf<InputException>().With.Message.Contains("--start")
        );
        Assert.That(
            Engines.Shipped.ReadText($"Job,X,Y,Release{Rows}", new() { ReleaseColumn = "none" }).Rules,
            Is.EqualTo(ShopRules.None)
        );

        var shop = Engines.Shipped.ReadText($"Job,X,Y,Due{Rows}");
        Assert.That(Engines.Shipped.Solve(shop).Diagnostics.Select(found => found.Id), Has.Member("FS1016"));
        Assert.That(
            () => Engines.Shipped.Start(shop, new() { Objective = Objective.WeightedTardiness }),
            Throws.TypeOf<InputException>().With.Message.Contains("at D2").And.Message.Contains("--start")
        );
    }

    [Test]
    public void ALaterStart_KeepsASavedShopsDatesOnTheCalendar() =>
        Assert.That(
            Dates(
                Engines.Shipped.ReadText(
                    """{ "formatVersion": 1, "start": "2027-03-15 05:00", "machines": ["X"], "jobs": [{ "times": [1], "release": 30, "due": 45 }, { "times": [1], "release": 90 }] }""",
                    Monday
                )
            ),
            Is.EqualTo("0 -15 | 30 -")
        );
}
