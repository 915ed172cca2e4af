using System.IO.Compression;
using System.Text;

namespace FlowShop.Tests;

/// <summary>Reading a shop, and the saved plan that holds it, in one pass over the input.</summary>
public class ReadWithPlanTests
{
    private static readonly Instance Shop = Instances.Taillard(1);

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    public void ReadStreamWithPlan_ReadsAPlanWithAByteOrderMarkInOnePass(string encodingName)
    {
        var result = Engines.Shipped.Solve(Shop, new() { Solver = "neh" });
        var encoding = Encoding.GetEncoding(encodingName);
        using var stream = ReadableOnce([.. encoding.GetPreamble(), .. encoding.GetBytes(PlanText(result))]);

        var read = Engines.Shipped.ReadStreamWithPlan(stream, "piped");

        Assert.That(read.Instance.TotalTime, Is.EqualTo(Shop.TotalTime));
        Assert.That(read.Plan.Path, Is.EqualTo("piped"));
        Assert.That(read.Plan.Sequence, Is.EqualTo(result.Schedule.JobNames));
        Assert.That(read.Plan.Value, Is.EqualTo(result.Value));
    }

    [Test]
    public void ReadWithPlan_GivesThePlanThatLoadGives()
    {
        using var scratch = new Scratch();
        var result = Engines.Shipped.Solve(Shop, new() { Solver = "neh" });
        var path = scratch.Write("plan.json", PlanText(result));

        var read = Engines.Shipped.ReadWithPlan(path);

        Assert.That(read.Instance.TotalTime, Is.EqualTo(Shop.TotalTime));
        Assert.That(read.Plan.Path, Is.EqualTo(path));
        Assert.That(read.Plan.Sequence, Is.EqualTo(SavedPlan.Load(path).Sequence));
    }

    [Test]
    public void ReadStreamWithPlan_GivesNoPlanForAShopAlone()
    {
        using var stream = ReadableOnce("2 1\n3 4"u8.ToArray());

        var read = Engines.Shipped.ReadStreamWithPlan(stream, "piped");

        Assert.That(read.Instance.TotalTime, Is.EqualTo(7));
        Assert.That(read.Plan, Is.Null);
    }

    [Test]
    public void ReadWithPlan_GivesNoPlanForANameThatIsNoFile()
    {
        var read = Engines.Shipped.ReadWithPlan("taillard:1");

        Assert.That(read.Instance.TotalTime, Is.EqualTo(Shop.TotalTime));
        Assert.That(read.Plan, Is.Null);
    }

    [Test]
    public void ReadStreamWithPlan_RefusesADamagedPlan()
    {
        var result = Engines.Shipped.Solve(Shop, new() { Solver = "neh" });
        var damaged = PlanText(result).Replace("\"objective\"", "\"aim\"", StringComparison.Ordinal);
        using var stream = ReadableOnce(Encoding.UTF8.GetBytes(damaged));

        Assert.That(
            () => Engines.Shipped.ReadStreamWithPlan(stream, "piped"),
            Throws.TypeOf<InputException>().With.Message.Contains("The plan is damaged")
        );
    }

    private static string PlanText(SolveResult result)
    {
        using var output = new MemoryStream();
        Engines.Shipped.Export(result, output, "plan.json");
        return Encoding.UTF8.GetString(output.ToArray());
    }

    /// <summary>Like a pipe, a stream that decompresses has no length and cannot go back.</summary>
    private static GZipStream ReadableOnce(byte[] content)
    {
        var compressed = new MemoryStream();
        using (var compressor = new GZipStream(compressed, CompressionMode.Compress, leaveOpen: true))
        {
            compressor.Write(content);
        }

        compressed.Position = 0;
        return new GZipStream(compressed, CompressionMode.Decompress);
    }
}
