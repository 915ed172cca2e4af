namespace FlowShop.Tests;

/// <summary>A calendar in a file is read as people keep it, or else refused with its cell.</summary>
public sealed class CalendarTableTests : IDisposable
{
    private const string Jobs = "Job,Cut,Paint\nA,20,30\nB,40,10";
    private const string Shift = "Mon-Fri 06:00-14:00";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestCase("Machine,Days,From,To,Status\n,Mon-Fri,06:00,14:00,open")]
    [TestCase("Our shifts\n\nTo,From,Days\n14:00,6:00,Monday to Friday")]
    [TestCase("Days,Start,End,Resource\nweekdays,6:00 AM,2 PM,All machines")]
    [TestCase("Schicht;Tage;Von;Bis\nFrüh;Mo-Fr;6.00;14.00")]
    [TestCase("Jours\tDébut\tFin\nlundi à vendredi\t6h\t14h00")]
    [TestCase("Días,Desde,Hasta,Estado\nlun-vie,0600,1400,abierto")]
    [TestCase("Days,Hours\n\"Mon,Tue,Wed,Thu,Fri\",06:00 - 14:00")]
    [TestCase("Days,From,To,Working\nMon-Fri,0.25,0.583333333,yes")]
    public void Read_OneShift(string table)
    {
        var shop = Read(table);

        Assert.That(shop.Calendar(), Is.EqualTo(Shift));
        Assert.That(shop.Warnings(), Is.Empty);
    }

    [TestCase(",Mon-Sat,22:00,06:00,open", "Mon-Sat 22:00-06:00")]
    [TestCase(",daily,16:00,24:00,", "Mon-Sun 16:00-00:00")]
    [TestCase(",\"Di, Do\",6,14,", "Tue,Thu 06:00-14:00")]
    [TestCase(",Sun,closed,,", "closed Sun")]
    [TestCase(",Sat-Sun,,,non-working", "closed Sat-Sun")]
    [TestCase("all,13/01/2027,-,-,Public holiday", "closed 2027-01-13")]
    [TestCase(",2.8.2027 - 13.8.2027,,,Betriebsferien", "closed 2027-08-02..2027-08-13")]
    [TestCase("paint,2027-01-12,8:00,10:30,maintenance", "Paint closed 2027-01-12 08:00-10:30")]
    [TestCase("\"Cut, Paint\",Mon,12:00,12:30,break", "Cut closed Mon 12:00-12:30 | Paint closed Mon 12:00-12:30")]
    [TestCase(",,2027-01-13,2027-01-14,closed", "closed 2027-01-13..2027-01-14")]
    [TestCase(",,2027-01-12 22:00,02:00,closed", "closed 2027-01-12 22:00-02:00")]
    [TestCase(
        ",,2027-01-12 08:00,2027-01-13 10:00,down",
        "closed 2027-01-12 08:00-00:00 | closed 2027-01-13 00:00-10:00"
    )]
    public void Read_Row(string row, string expected) =>
        Assert.That(Read($"Machine,Days,From,To,Status\n{row}").Calendar(), Is.EqualTo(expected));

    [TestCase("holidays.csv", "2027-01-13")]
    [TestCase("holidays.csv", "Date,Name\n2027-01-13,Founders day")]
    [TestCase("list.csv", "Public holidays 2027\nDate\n2027-01-13")]
    [TestCase("list.csv", "Holiday,Date\nFounders day,2027-01-13")]
    [TestCase("list.csv", "Date,Reason\n2027-01-13,Bank holiday")]
    public void Read_HolidaysWithNoStatus_AreClosed(string name, string table) =>
        Assert.That(Read(table, name).Calendar(), Is.EqualTo("closed 2027-01-13"));

    [Test]
    public void Read_BreakAmongShiftsWithNoStatus_IsClosed()
    {
        var shop = Read("Name,Days,From,To\nEarly,Mon-Fri,6:00,14:00\nLunch break,Mon-Fri,11:00,11:30");

        Assert.That(shop.Calendar(), Is.EqualTo($"{Shift} | closed Mon-Fri 11:00-11:30"));
    }

    [TestCase("Date,Name\n2027-01-13,Founders day", "A2", "open or closed")]
    [TestCase("Date,From,To\n2027-01-13,8:00,10:00", "A2", "open or closed")]
    [TestCase("Days,From,To\nMon,6:00,14:00\nSat,,", "A3", "open or closed")]
    [TestCase("Days,From,To\nSun,00:00,00:00", "A2", "open or closed")]
    [TestCase("Days,From,To,Note\nMon,6:00,14:00,with a break", "D2", "open or closed")]
    [TestCase("Days,Status\nMon,maybe", "B2", "open or closed")]
    [TestCase("Days,From,To\nMon,6:00,14:00\n,14:00,22:00", "A3", "no days")]
    [TestCase("Days,From,To\nMoonday,6:00,14:00", "A2", "as days")]
    [TestCase("Days,From,To\nDi,6:00,14:00", "A2", "as days")]
    [TestCase("Days,From,To\nMon,6:00,", "B2", "both times")]
    [TestCase("Days,From,To\nMon,6.5,14", "B2", "no time of day")]
    [TestCase("Days,From,To\nMon,6:00,25:00", "C2", "no time of day")]
    [TestCase("Days,Status\n03/04/2027,closed", "A2", "DateOrder")]
    [TestCase("Days,Status\n2027-02-03..2027-02-01,closed", "A2", "ends before")]
    [TestCase("Machine,Days,Status\nPant,Sun,closed", "A2", "Did you mean 'Paint'?")]
    [TestCase("Days,Start,End,Break start,Break end\nMon,6:00,14:00,9:00,9:15", "D1", "row of its own")]
    public void Read_WhatIsNotSure_IsRefusedWithItsCell(string table, string cell, string remedy)
    {
        var refusal = Assert.Throws<InputException>(() => Read(table)).Diagnostic;

        Assert.That(refusal.Location.Cell, Is.EqualTo(cell));
        Assert.That(refusal.Location.File, Does.EndWith("list.csv"));
        Assert.That(refusal.Message, Does.Contain(remedy));
    }

    [TestCase("Days,From,To,Break (min)\nMon-Fri,6:00,14:00,30", "'Break (min)'")]
    [TestCase("Days,From,To,Line\nMon-Fri,6:00,14:00,Paint", "'Line'")]
    [TestCase("Days,From,To\nMon-Fri,9,5", "next day")]
    [TestCase("From,To\n6:00,14:00", "all seven days")]
    [TestCase("Machine,Days,From,To\nCut,Mon-Fri,6:00,14:00", "'Paint' has no shifts")]
    [TestCase("Machine,Days,From,To,Status\n,Mon-Fri,6,14,open\nCut,2027-01-16,6,12,open", "overtime")]
    [TestCase("Machine,Days,From,To,Status", "no rows")]
    public void Read_WhatMayBeMeantOtherwise_DrawsAWarning(string table, string warning) =>
        Assert.That(Read(table).Warnings(), Has.One.Contains(warning));

    [Test]
    public void Read_DatesThatAreAllPast_AreNoted()
    {
        var notes = Read("Days,Status\n2026-01-13,closed").Notes();

        Assert.That(notes, Has.One.Contains("'2026-01-13'").And.One.Contains("closes no machine"));
    }

    [Test]
    public void Read_CalendarAsTheJobs_IsRefused()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Engines.Shipped.ReadText("Days,From,To\nMon,6:00,14:00\nTue,6:00,15:00")
        );

        Assert.That(refusal.Message, Does.Contain("CalendarFile"));
    }

    private Instance Read(string table, string name = "list.csv")
    {
        var options = new ReadOptions
        {
            Start = new DateTime(2027, 1, 11, 6, 0, 0),
            TimeUnit = TimeSpan.FromMinutes(1),
            CalendarFile = _scratch.Write(name, table),
        };
        return Engines.Shipped.ReadText(Jobs, options);
    }
}
