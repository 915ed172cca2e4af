using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>The data goes in as JSON, whose default encoder leaves no angle bracket, and the script puts names only into text nodes and the canvas.</summary>
[ExportExporter(
    "html",
    "A page that works offline: the value, a Gantt chart, utilisation, the search and the diagnostics.",
    ".html",
    Rules = PlanColumns.Shown
)]
internal sealed class PageExporter : IExporter
{
    public void Export(ExporterContext context)
    {
        var (result, script) = (
            context.Result,
            string.Join(
                '\n',
                "'use strict';",
                Resource("elements.js"),
                Resource("time.js"),
                Resource("gantt.js"),
                Resource("schedule.js"),
                Resource("plan.js")
            )
        );

        // The template alternates between its own text and keys in double braces.
        foreach (var (index, piece) in Resource("plan.html").Split(["{{", "}}"], StringSplitOptions.None).Index())
        {
            if (index % 2 == 1 && piece == "data")
            {
                WriteData(context);
                continue;
            }

            context.Output.Write(
                Encoding.UTF8.GetBytes(
                    index % 2 == 0
                        ? piece
                        : piece switch
                        {
                            "title" => WebUtility.HtmlEncode(result.Schedule.Instance.Name),
                            "summary" => WebUtility.HtmlEncode(
                                FormattableString.Invariant(
                                    $"{Identifier.Of(result.Objective)} {result.Value}, lower bound {result.LowerBound}. Order: {string.Join(", ", result.Schedule.JobNames)}"
                                )
                            ),
                            "style" => Resource("plan.css"),
                            "script" => script,
                            _ => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
                        }
                )
            );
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
        ResultJson.WriteMember(
            json,
            "places",
            result.Diagnostics.Select(found =>
                found.Location is { } place ? (place with { File = Path.GetFileName(place.File) }).ToString() : ""
            )
        );
        var positions = schedule.Sequence.Index().ToDictionary(job => job.Item, job => job.Index);
        ResultJson.WriteMember(
            json,
            "critical",
            schedule.FindCriticalPath().Select(operation => new[] { operation.Machine, positions[operation.Job] })
        );
        ResultJson.WriteMember(
            json,
            "jobs",
            schedule.Sequence.Select(job => new Dictionary<string, object?>
            {
                ["start"] = schedule.Start(job, 0),
                ["end"] = schedule.End(job, shop.MachineCount - 1),
                ["release"] = shop.ToTime(shop.ReleaseTick(job)),
                ["due"] = shop.DueTick(job) is { } due ? shop.ToTime(due) : null,
                ["late"] = shop.ToTime(schedule.TardinessTicks(job)),
            })
        );

        // A skipped operation is an instant where the one before it left, so that a machine's times never fall.
        WriteByMachine(json, context, "starts", (job, machine, free) =>
            shop.Visits(job, machine) ? schedule.StartTick(job, machine) : free
        );
        WriteByMachine(json, context, "ends", (job, machine, free) =>
            shop.Visits(job, machine) ? schedule.EndTick(job, machine) : free
        );
        if (shop.Rules.HasFlag(ShopRules.Setups))
        {
            WriteByMachine(json, context, "setups", (job, machine, _) => schedule.SetupTicks(job, machine));
        }

        if (shop.Rules.HasFlag(ShopRules.Blocking))
        {
            WriteByMachine(json, context, "blocked", (job, machine, _) =>
                schedule.LeaveTick(job, machine) - schedule.EndTick(job, machine)
            );
        }

        json.WriteEndObject();
    }

    /// <summary>By machine, then by position. The ticks come from the job, the machine, and when that was last left.</summary>
    private static void WriteByMachine(
        Utf8JsonWriter json,
        ExporterContext context,
        string name,
        Func<int, int, long, long> ticks
    )
    {
        var (schedule, shop) = (context.Result.Schedule, context.Result.Schedule.Instance);
        json.WriteStartArray(name);
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            json.WriteStartArray();
            long free = 0;
            foreach (var job in schedule.Sequence)
            {
                json.WriteNumberValue(shop.ToTime(ticks(job, machine, free)));
                free = shop.Visits(job, machine) ? schedule.LeaveTick(job, machine) : free;
            }

            json.WriteEndArray();
            json.Flush();
        }

        json.WriteEndArray();
    }
}
