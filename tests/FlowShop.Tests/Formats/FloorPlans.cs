using System.Text;

namespace FlowShop.Tests;

/// <summary>Plans in working hours that are small enough to be worked out by hand.</summary>
internal static class FloorPlans
{
    /// <summary>
    /// It is Friday, 13:00, and the clocks go forward on Sunday, so Monday 06:00 is the minute 4260.
    /// SO-1041 is cut, and is being painted until 13:40. SO-1042 is cut from 13:00 until Monday 07:00. Paint is set up
    /// for it from 07:00, while it is on its way there.
    /// </summary>
    public const string OverTheWeekend = """
        {
          "formatVersion": 1,
          "start": "2027-03-26 06:00",
          "timeZone": "Europe/Berlin",
          "machines": ["Cut", "Paint"],
          "calendar": [{ "days": "Mon-Fri", "from": "06:00", "to": "14:00" }],
          "transport": [30],
          "now": 420,
          "progress": [
            { "job": "SO-1041", "machine": "Cut", "start": 0, "end": 100 },
            { "job": "SO-1041", "machine": "Paint", "start": 400, "end": 460 }
          ],
          "setups": [{ "machine": "Paint", "between": ["Red", "Blue"], "times": [[0, 30], [30, 0]] }],
          "jobs": [
            {
              "name": "SO-1041", "family": "Red", "due": 1080, "times": [90, 60],
              "attributes": { "Product": "Shelf", "Qty": 40, "Drawing": "007" }
            },
            {
              "name": "SO-1042", "family": "Blue", "due": 1080, "times": [120, 45],
              "attributes": { "Product": "=Door", "Qty": 5 }
            },
            { "name": "SO-1043", "family": "Blue", "due": 4380, "times": [10, 15] }
          ]
        }
        """;

    /// <summary>A ran on through the break, and B ended after hours. Both are done.</summary>
    public const string WithOvertime = """
        {
          "formatVersion": 1,
          "machines": ["Cut"],
          "closed": [{ "from": 4, "to": 6 }, { "from": 12, "to": 14 }, { "from": 18, "to": 30 }],
          "now": 22,
          "progress": [
            { "job": "A", "machine": "Cut", "start": 0, "end": 10 },
            { "job": "B", "machine": "Cut", "start": 10, "end": 20 }
          ],
          "jobs": [{ "name": "A", "times": [10] }, { "name": "B", "times": [5] }, { "name": "C", "times": [2] }]
        }
        """;

    /// <summary>The floor did B first, though the order has it last.</summary>
    public const string DoneOutOfOrder = """
        {
          "formatVersion": 1,
          "start": "2027-01-11 06:00",
          "machines": ["Cut"],
          "now": 100,
          "progress": [
            { "job": "B", "machine": "Cut", "start": 0, "end": 50 },
            { "job": "A", "machine": "Cut", "start": 60, "end": 100 }
          ],
          "jobs": [{ "name": "A", "times": [40] }, { "name": "B", "times": [50] }]
        }
        """;

    /// <summary>Exports the shop's jobs in the order in which it lists them.</summary>
    public static byte[] Export(string shop, string extension)
    {
        var instance = Engines.Shipped.ReadText(shop);
        var schedule = new Schedule(instance, [.. Enumerable.Range(0, instance.JobCount)]);
        using var output = new MemoryStream();
        Engines.Shipped.Export(Engines.Shipped.Evaluate(schedule), output, extension);
        return output.ToArray();
    }

    public static string ExportText(string shop, string extension) =>
        Encoding.UTF8.GetString(Export(shop, extension)).TrimStart('\uFEFF');
}
