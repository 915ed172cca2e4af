using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>A report of progress is parsed into the shop's own time.</summary>
public sealed class ProgressTableTests : IDisposable
{
    private static readonly Instance Shop = Engines.Shipped.ReadText(
        "Job,Cut,Paint\nA,20,30\nB,40,10",
        new() { Start = new DateTime(2027, 1, 13, 6, 0, 0), TimeUnit = TimeSpan.FromMinutes(1) }
    );

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestCase("Job,Machine,Start,End\nA,Cut,0,22.5\nB,Cut,30,\nB,Paint,,")]
    [TestCase("Job,Machine,Start,End\nA,cut,2027-01-13 06:00,2027-01-13 06:22:30\nB,Cut,2027-01-13T06:30,")]
    [TestCase("Stand\nEnde;Beginn;Maschine;Auftrag\n22,5;13.01.2027 06:00;Cut;A\n;30;Cut;B")]
    [TestCase(
        "Order no,Product,Work center,Date,Started,Finished\nA,x,Cut,2027-01-13,6:00,6:22:30\nB,y,Cut,2027-01-13,6:30 AM,-"
    )]
    [TestCase("Job,Machine,Start,End,Actual start,Actual end\nA,Cut,1,2,0,22.5\nB,Cut,3,4,30,\nB,Paint,5,6,,")]
    [TestCase("Job,Machine,Start (h),End (h)\nA,Cut,0,0.375000\nB,Cut,0.5,")]
    public void ReadProgress_GivesWhatHasBegun(string table)
    {
        var rows = Read(table).Select(row => row with { Location = null });

        Assert.That(rows, Is.EqualTo([new ProgressRow("A", "Cut", 0, 22.5m), new ProgressRow("B", "Cut", 30)]));
    }

    [Test]
    public void ReadProgress_Workbook_TakesItsDateCellsAndKeepsThePlace()
    {
        using var book = new XLWorkbook();
        book.AddTable(
            "Notes",
            [
                ["From the floor"],
            ]
        );
        book.AddTable(
            "Floor",
            [
                ["Job", "Machine", "Start", "End"],
                ["A", "Cut", new DateTime(2027, 1, 13, 7, 0, 0)],
            ]
        );
        var path = Path.Combine(_scratch.Folder, "progress.xlsx");
        book.SaveAs(path);

        var row = Engines.Shipped.ReadProgress(path, Shop).Single();

        Assert.That(
            (row.Start, row.End, row.Location.Sheet, row.Location.Cell),
            Is.EqualTo((60m, (decimal?)null, "Floor", "A2"))
        );
    }

    [TestCase("Job,Machine,Start,End\nA,Cut,soon,", "C2")]
    [TestCase("Job,Machine,Start,End\nA,Cut,2027-01-13,", "C2")]
    [TestCase("Job,Machine,Start,End\nA,Cut,6:30,", "C2")]
    [TestCase("Job,Machine,Start,End\nA,Cut,01/02/2027 6:30,", "C2")]
    [TestCase("Job,Machine,Start,End\nA,Cut,,20", "D2")]
    [TestCase("Job,Machine,Start,End\nA,,0,20", "B2")]
    [TestCase("Job,Machine,Start,Handed over\nA,Cut,0,20", "A1")]
    [TestCase("Job,Machine,Planned start,Planned end\nA,Cut,0,20", null)]
    public void ReadProgress_WhatIsNotSure_IsRefusedWithItsCell(string table, string cell)
    {
        var place = Assert.Throws<InputException>(() => Read(table)).Diagnostic.Location;

        Assert.That(place.Cell, Is.EqualTo(cell));
        Assert.That(place.File, Does.EndWith("progress.csv"));
    }

    private IReadOnlyList<ProgressRow> Read(string table) =>
        Engines.Shipped.ReadProgress(_scratch.Write("progress.csv", table), Shop);
}
