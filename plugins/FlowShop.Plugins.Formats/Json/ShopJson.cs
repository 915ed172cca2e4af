using System.Text.Json;

namespace FlowShop.Plugins.Formats;

/// <summary>FlowShop's own form of a shop, which shop.schema.json describes. What is written reads back exactly.</summary>
internal static class ShopJson
{
    private const int FormatVersion = 1;

    public static void Write(Utf8JsonWriter json, Instance shop)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("name", shop.Name);
        ResultJson.WriteMember(json, "machines", shop.MachineNames);
        RulesJson.WriteOfShop(json, shop);
        json.WriteStartArray("jobs");
        for (var job = 0; job < shop.JobCount; job++)
        {
            json.WriteStartObject();
            json.WriteString("name", shop.JobNames[job]);
            json.WriteNumber("weight", shop.ToWeight(shop.Weights[job]));
            RulesJson.WriteOfJob(json, shop, job);
            json.WritePropertyName("times");
            json.WriteRawValue(InOneLine(shop, shop.TimesOf(job).ToArray()));
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
        RulesJson.WriteSetups(json, shop);
        json.WriteEndObject();
    }

    /// <summary>However the rest is indented.</summary>
    public static string InOneLine(Instance shop, IEnumerable<long> ticks) =>
        $"[{string.Join(", ", ticks.Select(time => FormattableString.Invariant($"{shop.ToTime(time)}")))}]";

    public static Instance Read(JsonPlace root, ReaderContext context)
    {
        if (Required(root, "formatVersion") is var version && version.Number != FormatVersion)
        {
            throw version.Fault(
                InputDiagnostics.UnknownLayout,
                $"The formatVersion is {version.Name}, and this FlowShop reads {FormatVersion}. Use a newer FlowShop."
            );
        }

        RefuseOthers(
            root,
            "$schema",
            "formatVersion",
            "name",
            "machines",
            "rules",
            "start",
            "unitSeconds",
            "jobs",
            "setups"
        );
        var (machines, jobs) = (Required(root, "machines"), Required(root, "jobs"));
        Requests.RequireWithinLimit(context, (long)jobs.Length * machines.Length);
        var builder = new InstanceBuilder(machines.Items.Select(machine => machine.Name))
        {
            Name = root.Member("name")?.Name ?? Path.GetFileNameWithoutExtension(context.Source),
        };
        var (times, source, path) = (new decimal[machines.Length], context.Source, jobs.Path);
        builder.Locator = (job, machine) =>
            new Location
            {
                File = source,
                Cell = job is null ? null : $"{path}[{job}]{(machine is null ? "" : $".times[{machine}]")}",
            };
        var shift = RulesJson.ReadOfShop(root, builder, context);
        foreach (var (number, job) in jobs.Items.Index())
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            RefuseOthers(job, "name", "weight", "release", "due", "family", "times");
            Required(job, "times").ReadNumbers(times, "machine");
            job.Store(() => builder.AddJob(job.Member("name")?.Name, times, job.Member("weight")?.Number ?? 1));
            RulesJson.ReadOfJob(job, number, shift, builder);
        }

        RulesJson.ReadSetups(root, [.. machines.Items.Select(machine => machine.Name)], builder, context);
        return builder.Build();
    }

    public static JsonPlace Required(JsonPlace place, string name) =>
        place.Member(name)
        ?? throw place.Fault(
            InputDiagnostics.UnknownLayout,
            $"'{name}' is missing. Add it; shop.schema.json has the form."
        );

    // A key that is skipped may be a rule that a plan would break.
    public static void RefuseOthers(JsonPlace place, params string[] known)
    {
        if (
            place.Members.FirstOrDefault(member =>
                !known.Contains(member.Name.Trim(), StringComparer.OrdinalIgnoreCase)
            ) is
            ({ } name, var unknown)
        )
        {
            throw unknown.Fault(
                InputDiagnostics.UnknownLayout,
                $"The key {Requests.Quote(name)} is unknown. Use only {Requests.List(known)}."
            );
        }
    }
}
