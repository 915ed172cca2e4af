using System.Text;

namespace FlowShop.Tests;

/// <summary>What a new plan keeps of the calendar of a saved one. Times are minutes from Monday, 06:00.</summary>
public class KeptCalendarTests
{
    private const string Early = "Mon-Fri 06:00-14:00";

    private const string Breakdown = "Paint=2027-01-11T08:00/11:00";

    [TestCase(Breakdown, "Paint=2027-01-11T10:30/12:00", 1560)]
    [TestCase("Paint=120/300", "Paint=270/360", 1560)]
    [TestCase(Breakdown, "Paint=270/360", 1560)]
    public void ABreakdownThatLastsLonger_KeepsItsFirstHours(string first, string second, int end)
    {
        var plan = Save(Replan(Read([Early], first), Save(Read([Early])), now: 120));

        var shop = Replan(Read([], second), plan, now: 270);

        Assert.That(EndOfA(shop), Is.EqualTo(end));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void ABreakdownThatIsOver_StaysBesideTheInputsOwnShifts([Values] bool isReported)
    {
        var plan = Save(Replan(Read([Early], Breakdown), Save(Read([Early])), now: 120));
        List<ProgressRow> progress = [new("A", "Cut", 0, 60), new("A", "Paint", 60, null), new("B", "Cut", 60, 120)];

        var shop = Replan(Read([Early]), plan, now: 310, isReported ? progress : null);

        Assert.That(EndOfA(shop), Is.EqualTo(1500));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void ARepairThatWasQuicker_OpensAllDaysOfTheStop()
    {
        var stop = "Paint=2027-01-11T08:00/2027-01-13T10:00";
        var plan = Save(Replan(Read([Early], stop), Save(Read([Early])), now: 120));

        var shop = Replan(Read([], "Paint=2027-01-11T08:00/09:00"), plan, now: 240);

        Assert.That(EndOfA(shop), Is.EqualTo(420));
        Assert.That(shop.OpenHoursOf(1).OpenTicksBetween(1440, 4320), Is.EqualTo(960));
        Assert.That(shop.Warnings(), Has.One.Contains("'Paint' closed from 2027-01-11 08:00 to 2027-01-13 10:00"));
    }

    [Test]
    public void ANewShift_DoesNoWorkInThePast()
    {
        var plan = Save(Read(["Mon-Fri 06:00-10:00"]));

        var shop = Replan(Read(["Mon-Fri 06:00-10:00", "Mon-Fri 10:00-11:00"]), plan, now: 1440);

        Assert.That(EndOfA(shop), Is.EqualTo(1560));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void ANewBreak_KeepsThePlansShifts()
    {
        var lunch = CalendarRow.Parse("Mon-Fri 10:00-10:30")! with { IsClosed = true };
        var today = InstanceBuilder.From(Read([])).AddCalendarRow(lunch).Build();

        var shop = Replan(today, Save(Read([Early])), now: 30);

        Assert.That(shop.OpenHoursOf(1).OpenTicksBetween(0, 1440), Is.EqualTo(450));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [Test]
    public void NewShiftsOfOneMachine_KeepThoseOfTheOthers()
    {
        var shop = Replan(Read(["Paint=Mon-Fri 06:00-22:00"]), Save(Read([Early])), now: 30);

        Assert.That(shop.OpenHoursOf(0).OpenTicksBetween(0, 1440), Is.EqualTo(480));
        Assert.That(shop.OpenHoursOf(1).OpenTicksBetween(0, 1440), Is.EqualTo(960));
    }

    [TestCase("Sat 06:00-14:00", "open Sat 06:00-14:00")]
    [TestCase("Paint=Mon-Fri 07:00-13:00", "'Paint' open Mon-Fri 07:00-13:00")]
    public void ShiftsThatTheInputLacks_DrawAWarning(string shift, string warning)
    {
        var shop = Replan(Read([Early]), Save(Read([Early, shift])), now: 30);

        Assert.That(shop.Warnings(), Has.One.Contains(warning));
    }

    [Test]
    public void UnbrokenMachinesAndTransportThatAreLeftOut_DrawAWarning()
    {
        var plan = Save(Line().SetUnbroken(0).SetTransport(0, 5).Build());

        var shop = Replan(Line().SetUnbroken(1).SetTransport(1, 5).Build(), plan, now: 0);

        Assert.That(shop.Warnings(), Has.One.Contains("'Cut' unbroken, transport from 'Cut'"));

        static InstanceBuilder Line() =>
            new InstanceBuilder(["Cut", "Weld", "Paint"]).AddJob("A", [1, 2, 3]).AddClosedTime(null, 50, 60);
    }

    [Test]
    public void RemarksOnTheCalendar_AreOfTheOneWithThePlansShifts()
    {
        var plan = Save(Read([Early]));
        var withOneShift = Read(["Paint=Mon-Fri 06:00-22:00"]);
        var withUnbroken = Read(new ReadOptions { Unbroken = ["Paint"] });
        var withOvertime = Read(["Paint=2027-01-11 06:00-22:00"]);

        Assert.That(withOneShift.Warnings(), Has.One.Contains("'Cut' has no shifts"));
        Assert.That(Replan(withOneShift, plan, now: 30).Warnings(), Is.Empty);
        Assert.That(withUnbroken.Notes(), Has.One.Contains("No machine is ever closed"));
        Assert.That(Replan(withUnbroken, plan, now: 30).Notes(), Has.None.Contains("No machine is ever closed"));
        Assert.That(Replan(withOvertime, plan, now: 30).Warnings().Single(), Does.Contain("only on its own dates"));
    }

    private static Instance Read(string[] shifts, params string[] downtimes) =>
        Read(new ReadOptions { Shifts = shifts, Downtimes = downtimes });

    private static Instance Read(ReadOptions options)
    {
        using var table = new MemoryStream(Encoding.UTF8.GetBytes("Order,Cut,Paint\nA,60,300\nB,60,60\n"));
        var withClock = options with { Start = new DateTime(2027, 1, 11, 6, 0, 0), TimeUnit = TimeSpan.FromMinutes(1) };
        return Engines.Shipped.ReadStream(table, "orders.csv", withClock);
    }

    private static decimal EndOfA(Instance shop) => shop.ToTime(Schedule.InListedOrder(shop).EndTick(0, machine: 1));

    private static SavedPlan Save(Instance shop) => PastTests.Save(Schedule.InListedOrder(shop));

    private static Instance Replan(Instance today, SavedPlan plan, decimal now, List<ProgressRow>? progress = null) =>
        PastTests.Replan(today, plan, now, progress);
}
