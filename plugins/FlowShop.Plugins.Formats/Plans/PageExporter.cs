using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>The data goes in as JSON, whose default encoder leaves no angle bracket, and the script puts names only into text nodes and the canvas.</summary>
[ExportExporter("html", "A page that works offline: the value, a Gantt chart, utilisation, the search and the diagnostics.", ".html")]
internal sealed class PageExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        var (result, script) = (context.Result, string.Join('\n', "'use strict';", Resource("elements.js"), Resource("gantt.js"), Resource("plan.js")));

        // The template alternates between its own text and keys in double braces.
        foreach (var (index, piece) in Resource("plan.html").Split(["{{", "}}"], StringSplitOptions.None).Index())
        {
            if (index % 2 == 1 && piece == "data")
            {
                WriteData(context);
                continue;
            }

            context.Output.Write(Encoding.UTF8.GetBytes(index % 2 == 0 ? piece : piece switch
            {
                "title" => WebUtility.HtmlEncode(result.Schedule.Instance.Name),
                "summary" => WebUtility.HtmlEncode(FormattableString.Invariant($"{Identifier.Of(result.Objective)} {result.Value}, lower bound {result.LowerBound}. Order: {string.Join(", ", result.Schedule.JobNames)}")),
                "style" => Resource("plan.css"),
                "script" => script,
                _ => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            }));
        }
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PageExporter).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void WriteData(ExporterContext context)
    {
        var (result, schedule, shop) = (context.Result, context.Result.Schedule, context.Result.Schedule.Instance);
        using var json = new Utf8JsonWriter(context.Output);
        json.WriteStartObject();
        ResultJson.WriteMembers(json, result);
        json.WriteNumber("listedValue", Schedule.InListedOrder(shop).Value(result.Objective));
        json.WriteNumber("decimals", shop.TimeDecimals);
        ResultJson.WriteMember(json, "machines", shop.MachineNames);
        ResultJson.WriteMember(json, "places", result.Diagnostics.Select(found => found.Location is { } place ? (place with { File = Path.GetFileName(place.File) }).ToString() : ""));
        ResultJson.WriteMember(json, "critical", CriticalPath.Of(schedule).Select(stretch => new[] { stretch.First, stretch.Last }));

        // By machine, then by position.
        foreach (var (name, time) in new (string, Func<int, int, decimal>)[] { ("starts", schedule.Start), ("ends", schedule.End) })
        {
            json.WriteStartArray(name);
            for (var machine = 0; machine < shop.MachineCount; machine++)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                json.WriteStartArray();
                foreach (var job in schedule.Sequence)
                {
                    json.WriteNumberValue(time(job, machine));
                }

                json.WriteEndArray();
                json.Flush();
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
