using FlowShop.Experiments;

namespace FlowShop.Tests;

/// <summary>A calendar from the options, the flags, a saved reading and an experiment.</summary>
public sealed class CalendarOptionTests : IDisposable
{
    private const string Jobs = "Job,Cut,Paint\nA,400,200";
    private const string Shift = "Mon-Fri 06:00-14:00";

    private static readonly ReadOptions Monday = new()
    {
        Start = new DateTime(2027, 1, 11, 6, 0, 0),
        TimeUnit = TimeSpan.FromMinutes(1),
    };

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestCase("Paint=2027-01-12T08:00/2027-01-12T10:30", "Paint closed 2027-01-12 08:00-10:30")]
    [TestCase("paint=2027-01-12 08:00/10:30", "Paint closed 2027-01-12 08:00-10:30")]
    [TestCase("Paint=2027-01-12T22:00/02:00", "Paint closed 2027-01-12 22:00-02:00")]
    [TestCase("all=2027-01-12", "closed 2027-01-12")]
    [TestCase("2027-01-12/2027-01-13", "closed 2027-01-12 | closed 2027-01-13")]
    public void Downtimes_WithDates(string text, string expected) =>
        Assert.That(Read(Monday with { Downtimes = [text] }).Calendar(), Is.EqualTo(expected));

    [Test]
    public void Downtimes_WithNumbers_NeedNoClock() =>
        Assert.That(
            Read(new() { Downtimes = ["Paint=120/270"] }).ClosedTimesOf(1),
            Is.EqualTo([new TickRange(120, 270)])
        );

    [Test]
    public void Downtimes_BeforeTheStart_DrawAWarning() =>
        Assert.That(
            Read(Monday with { Downtimes = ["Cut=2026-01-12"] }).Warnings(),
            Has.One.Contains("closes nothing")
        );

    [TestCase("Pant=1/2", "Did you mean 'Paint'?")]
    [TestCase("Paint=5/2", "does not end after")]
    [TestCase("Paint=2027-01-12T08:00", "MACHINE=FROM/TO")]
    [TestCase("Paint=9999-12-31", "MACHINE=FROM/TO")]
    public void Downtimes_Faulty_AreRefused(string text, string remedy) =>
        Assert.That(RefusalOf(Monday with { Downtimes = [text] }), Does.Contain(text).And.Contain(remedy));

    [Test]
    public void ShiftsAndZone_WithNoStart_AskForIt()
    {
        Assert.That(RefusalOf(new() { Shifts = [Shift] }), Does.Contain("ReadOptions.Start"));
        Assert.That(RefusalOf(new() { TimeZone = "Europe/Berlin" }), Does.Contain("ReadOptions.Start"));
    }

    [Test]
    public void Shifts_AreCheckedTogetherWithTheFile()
    {
        var tooShortAlone = _scratch.Write("shifts.csv", "Days,From,To\n2027-01-16,6:00,7:00");

        var shop = Read(Monday with { CalendarFile = tooShortAlone, Shifts = [Shift] });

        Assert.That(shop.Calendar(), Is.EqualTo($"2027-01-16 06:00-07:00 | {Shift}"));
    }

    [Test]
    public void Shifts_TooShortForNoWait_AreRefused() =>
        Assert.That(RefusalOf(Monday with { Shifts = [Shift], Rules = ShopRules.NoWait }), Does.Contain("no-wait"));

    [Test]
    public void Flags_ApplyToAnyInput_AndAreShown()
    {
        string[] flags = ["--start", "2027-01-11", "--shifts", Shift, "--unbroken", "2,3", "--transport", "1=5,2=7.5"];

        var output = new ToolProcess(["read", "taillard:1", .. flags]).Run().Output;

        Assert.That(
            output,
            Does.Contain($"open    {Shift}\nUnbroken: 2, 3.\nTransport: 5 from 1 to 2, 7.5 from 2 to 3.")
        );
    }

    [Test]
    public void Output_NeverReplacesTheCalendar()
    {
        const string Calendar = "Days,From,To\nMon-Fri,6:00,14:00";
        var path = _scratch.Write("shifts.csv", Calendar);

        var outcome = new ToolProcess(
            "evaluate",
            "taillard:1",
            "--start",
            "2027-01-11",
            "--calendar",
            path,
            "--output",
            path
        ).Run();

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(File.ReadAllText(path), Is.EqualTo(Calendar));
    }

    [Test]
    public void SavedReading_KeepsAllButDowntimes()
    {
        var options = Monday with
        {
            Shifts = [Shift],
            Downtimes = ["Cut=2027-01-12"],
            CalendarFile = _scratch.Write("holidays.csv", "2027-01-13"),
            TimeZone = "Europe/Berlin",
            Unbroken = ["Paint"],
            Transport = new Dictionary<string, decimal> { ["Cut"] = 5 },
        };
        var path = Path.Combine(_scratch.Folder, "weekly.json");
        using (var file = File.Create(path))
        {
            Engines.Shipped.Inspect(_scratch.Write("jobs.csv", Jobs), options).Save(file, path);
        }

        var shop = Read(Monday with { ReadingFile = path });

        Assert.That(shop.Calendar(), Is.EqualTo($"closed 2027-01-13 | {Shift}"));
        Assert.That(
            (shop.Clock.TimeZone, shop.IsUnbroken(1), shop.TransportTicks[0]),
            Is.EqualTo(("Europe/Berlin", true, 5L))
        );
    }

    [Test]
    public void Experiment_HasAKeyForEachFlag()
    {
        const string Json = """
            { "shifts": "daily", "down": ["1=5/9"], "calendar": "c.xlsx", "calendarSheet": "2",
              "timeZone": "UTC", "unbroken": ["2"], "transport": { "1": 2.5 } }
            """;

        var options = ExperimentFile.Read(_scratch.Write("experiment.json", Json)).ReadOptions;

        Assert.That(
            options.Shifts.Concat(options.Downtimes).Concat(options.Unbroken),
            Is.EqualTo(["daily", "1=5/9", "2"])
        );
        Assert.That(
            (options.CalendarFile, options.CalendarSheet, options.TimeZone),
            Is.EqualTo(("c.xlsx", "2", "UTC"))
        );
        Assert.That(options.Transport["1"], Is.EqualTo(2.5m));
    }

    private static Instance Read(ReadOptions options) => Engines.Shipped.ReadText(Jobs, options);

    private static string RefusalOf(ReadOptions options) => Assert.Throws<InputException>(() => Read(options)).Message;
}
