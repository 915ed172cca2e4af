using System.Text.Json;
using JsonMembers = System.Collections.Generic.Dictionary<string, object?>;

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

        var positionOf = schedule.Positions();
        var criticalPath = schedule.FindCriticalPath().Select(step => new[] { step.Machine, positionOf[step.Job] });
        ResultJson.WriteMember(json, "critical", criticalPath);
        ResultJson.WriteMember(json, "machineUses", shop.MachineNames.Select((_, machine) => UseOf(schedule, machine)));
        WriteJobs(json, schedule);
        PageCalendar.Write(json, schedule, positionOf);
        PageExplanations.Write(json, schedule, positionOf);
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

    private static JsonMembers UseOf(Schedule schedule, int machine)
    {
        var shop = schedule.Instance;
        var use = new MachineUse(schedule, machine);
        return new JsonMembers
        {
            ["open"] = shop.ToTime(use.Open),
            ["work"] = shop.ToTime(use.Work),
            ["setups"] = shop.ToTime(use.Setups),
            ["blocked"] = shop.ToTime(use.Blocked),
            ["waits"] = shop.ToTime(use.Waits),
        };
    }

    private static void WriteJobs(Utf8JsonWriter json, Schedule schedule)
    {
        var shop = schedule.Instance;
        var shortNames = new ShortNames(shop.JobNames);
        ResultJson.WriteMember(json, "jobs", schedule.Sequence.Select(job => TimesOfJob(schedule, job)));
        ResultJson.WriteMember(json, "shortNames", schedule.Sequence.Select(shortNames.Of));
        if (JobColours.Of(shop) is { } colours)
        {
            ResultJson.WriteMember(
                json,
                "families",
                colours.Legend.Select(entry => new[] { entry.Name, entry.Colour })
            );
            ResultJson.WriteMember(json, "familyOf", schedule.Sequence.Select(colours.EntryOf));
        }
    }

    /// <summary>What a job lacks is left out, which keeps a large plan's page small.</summary>
    private static JsonMembers TimesOfJob(Schedule schedule, int job)
    {
        var shop = schedule.Instance;
        var times = new JsonMembers
        {
            ["start"] = schedule.Start(job, machine: 0),
            ["end"] = schedule.End(job, shop.MachineCount - 1),
        };
        if (shop.ReleaseTick(job) is > 0 and var release)
        {
            times["release"] = shop.ToTime(release);
        }

        if (schedule.TardinessTicks(job) > 0)
        {
            times["late"] = schedule.Tardiness(job);
        }

        if (shop.NowTick is not null)
        {
            times["begun"] = Enumerable
                .Range(0, shop.MachineCount)
                .Count(machine => shop.PastOf(job, machine) is not null);
        }

        AddDueDate(times, "due", shop.DueTick(job), shop);
        AddDueDate(times, "deadline", shop.DeadlineTick(job), shop);
        return times;
    }

    /// <summary>It comes as text too, since the script knows the clocks only within the plan.</summary>
    private static void AddDueDate(JsonMembers times, string name, long? tick, Instance shop)
    {
        if (tick is null)
        {
            return;
        }

        times[name] = shop.ToTime(tick.Value);
        if (shop.Clock is not null)
        {
            times[$"{name}Date"] = DueDate.Format(shop, tick.Value);
        }
    }

    private static void WriteOperationTables(Utf8JsonWriter json, ExporterContext context)
    {
        var schedule = context.Result.Schedule;
        var shop = schedule.Instance;

        // A skipped operation is written as an instant at which the machine became free.
        // So it lies within no other, and the chart can search a machine's times by bisection.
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

        if (shop.Rules.HasFlag(ShopRules.Setups | ShopRules.Calendar))
        {
            WriteTable(json, context, "setupPauses", (job, machine, _) => SetupPause(schedule, job, machine));
        }

        if (shop.Rules.HasFlag(ShopRules.Blocking))
        {
            WriteTable(json, context, "blocked", (job, machine, _) => schedule.BlockedTicks(job, machine));
        }
    }

    private static long SetupPause(Schedule schedule, int job, int machine)
    {
        var length = schedule.StartTick(job, machine) - schedule.SetupStartTick(job, machine);
        return Math.Max(0, length - schedule.SetupTicks(job, machine));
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
