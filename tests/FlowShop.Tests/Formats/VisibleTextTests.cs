using System.Text;
using ClosedXML.Excel;

namespace FlowShop.Tests;

/// <summary>No output obeys the control characters of a name, and none replaces an input.</summary>
public class VisibleTextTests
{
    private const string Name = "A\u001b[2J\u202eB\u009b\b";
    private const string Spelt = @"A\u001b[2J\u202eB\u009b\u0008";

    [Test]
    public void Export_SpellsOutControlsAndOverrides([Values(".csv", ".svg", ".xlsx")] string extension)
    {
        using var file = new MemoryStream();

        Engines.Shipped.Export(Solve(), file, extension);

        var text = extension == ".xlsx" ? TextOfBook(file) : Encoding.UTF8.GetString(file.ToArray());
        Assert.That(text, Does.Contain(Spelt));
        Assert.That(text.AsSpan().ContainsAny("\u001b\u202e\u009b\b"), Is.False);
    }

    [Test]
    public void Json_EscapesOverrides_AndKeepsNamesExact([Values(".json", ".shop.json")] string extension)
    {
        var name = $"{Name}–Säge\u2066{new string('\u202e', 50_000)}";
        var shop = new InstanceBuilder(["Cut"]).AddJob(name, [5]).Build();
        using var file = new MemoryStream();

        Engines.Shipped.Export(Engines.Shipped.Evaluate(Schedule.InListedOrder(shop)), file, $"x{extension}");

        var text = Encoding.UTF8.GetString(file.ToArray());
        Assert.That(text.AsSpan().ContainsAny("\u001b\u202e\u2066"), Is.False);
        Assert.That(text, Does.Contain("–Säge"));
        Assert.That(Engines.Shipped.ReadText(text).JobNames[0], Is.EqualTo(name));
    }

    [Test]
    public async Task Page_ShowsThemSpeltOut()
    {
        using var scratch = new Scratch();
        var path = Path.Combine(scratch.Folder, "plan.html");
        using (var file = File.Create(path))
        {
            Engines.Shipped.Export(Solve(), file, path);
        }

        await using var browser = await Browser.OpenAsync(path);
        var shown = await browser.Page.InnerTextAsync("body") + await browser.Page.TitleAsync();

        Assert.That(shown, Does.Contain(Spelt).And.Contain(@"C:\u001B"));
        Assert.That(
            $"{shown}{await File.ReadAllTextAsync(path)}".AsSpan().ContainsAny("\u001b\u202e\u009b\b"),
            Is.False
        );
    }

    [Test]
    public void OutputFile_WhoseNameDiffersOnlyInCase_IsTheInputOnlyWhereTheFileSystemSaysSo()
    {
        using var scratch = new Scratch();
        var input = scratch.Write("Plan.csv", "input");
        var output = scratch.Write("plan.csv", "output");
        var areOneFile = File.ReadAllText(input) == "output";

        Assert.That(() => new OutputFile(output, input), areOneFile ? Throws.TypeOf<InputException>() : Throws.Nothing);
        Assert.That(() => new OutputFile(input, input), Throws.TypeOf<InputException>());
    }

    private static SolveResult Solve()
    {
        var builder = new InstanceBuilder([Name, "Weld"]) { Name = Name };
        return Engines.Shipped.Solve(
            builder.AddJob(Name, [40, 20]).AddJob(@"C:\u001B", [30, 10]).Build(),
            new() { Solver = "neh" }
        );
    }

    private static string TextOfBook(Stream file)
    {
        using var book = new XLWorkbook(file);
        return string.Join(
            ' ',
            book.Worksheets.SelectMany(sheet => sheet.CellsUsed().Select(cell => $"{cell.Value}").Append(sheet.Name))
        );
    }
}
