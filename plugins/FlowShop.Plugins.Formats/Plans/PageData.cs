using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>Writes the JSON that the page's scripts show. Page/data.js describes its members.</summary>
internal static class PageData
{
    /// <summary>Gives an operation's entry in a table, in ticks.</summary>
    /// <param name="job">The job.</param>
    /// <param name="machine">The machine.</param>
    /// <param name="freeSince">When the last job before it that visits the machine left.</param>
    private delegate long OperationTicks(int job, int machine, long freeSince);

    public static void Write(ExporterContext context)
    {
        var result = context.Result;
        var schedule = result.Schedule;
        var shop = schedule.Instance;

        // The default encoder escapes angle brackets, so no name can end the script element that holds this.
        using var json = new Utf8JsonWriter(context.Output);
        json.WriteStartObject();
        ResultJson.WriteMembers(json, result);
        json.WriteNumber("listedValue", result.ListedValue);
        json.WriteNumber("decimals", shop.TimeDecimals);
        ResultJson.WriteMember(json, "machines", shop.MachineNames);
        ResultJson.WriteMember(json, "places", result.Diagnostics.Select(PlaceOf));
        ResultJson.WriteMember(json, "critical", CriticalPathOf(schedule));
        ResultJson.WriteMember(json, "jobs", schedule.Sequence.Select(job => TimesOfJob(schedule, job)));
        WriteOperationTables(json, context);
        json.WriteEndObject();
    }

    /// <summary>A diagnostic's place as text. The file's folder is left out, since a page is passed around.</summary>
    private static string PlaceOf(Diagnostic diagnostic)
    {
        if (diagnostic.Location is not { } place)
        {
            return "";
        }

        return (place with { File = Path.GetFileName(place.File) }).ToString();
    }

    /// <summary>Each operation of the critical path as its machine and its job's position.</summary>
    private static IEnumerable<int[]> CriticalPathOf(Schedule schedule)
    {
        var positionOf = new int[schedule.Instance.JobCount];
        foreach (var (position, job) in schedule.Sequence.Index())
        {
            positionOf[job] = position;
        }

        return schedule.FindCriticalPath().Select(operation => new[] { operation.Machine, positionOf[operation.Job] });
    }

    private static Dictionary<string, object?> TimesOfJob(Schedule schedule, int job)
    {
        var shop = schedule.Instance;
        return new Dictionary<string, object?>
        {
            ["start"] = schedule.Start(job, machine: 0),
            ["end"] = schedule.End(job, shop.MachineCount - 1),
            ["release"] = shop.ToTime(shop.ReleaseTick(job)),
            ["due"] = shop.DueTick(job) is { } due ? shop.ToTime(due) : null,
            ["deadline"] = shop.DeadlineTick(job) is { } deadline ? shop.ToTime(deadline) : null,
            ["late"] = shop.ToTime(schedule.TardinessTicks(job)),
        };
    }

    private static void WriteOperationTables(Utf8JsonWriter json, ExporterContext context)
    {
        var schedule = context.Result.Schedule;
        var shop = schedule.Instance;

        // A skipped operation is written as an instant at which the machine became free.
        // So a machine's times never fall, and the chart can search them by bisection.
        WriteTable(json, context, "starts", (job, machine, freeSince) =>
            shop.Visits(job, machine) ? schedule.StartTick(job, machine) : freeSince
        );
        WriteTable(json, context, "ends", (job, machine, freeSince) =>
            shop.Visits(job, machine) ? schedule.EndTick(job, machine) : freeSince
        );

        if (shop.Rules.HasFlag(ShopRules.Setups))
        {
            WriteTable(json, context, "setups", (job, machine, _) => schedule.SetupTicks(job, machine));
        }

        if (shop.Rules.HasFlag(ShopRules.Blocking))
        {
            WriteTable(json, context, "blocked", (job, machine, _) => schedule.BlockedTicks(job, machine));
        }
    }

    /// <summary>Writes a list for each machine, with a time for each position in the order.</summary>
    private static void WriteTable(Utf8JsonWriter json, ExporterContext context, string name, OperationTicks ticksOf)
    {
        var schedule = context.Result.Schedule;
        var shop = schedule.Instance;

        json.WriteStartArray(name);
        for (var machine = 0; machine < shop.MachineCount; machine++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            json.WriteStartArray();
            long freeSince = 0;
            foreach (var job in schedule.Sequence)
            {
                json.WriteNumberValue(shop.ToTime(ticksOf(job, machine, freeSince)));
                if (shop.Visits(job, machine))
                {
                    freeSince = schedule.LeaveTick(job, machine);
                }
            }

            json.WriteEndArray();
            json.Flush();
        }

        json.WriteEndArray();
    }
}
