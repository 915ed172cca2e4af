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
        json.WriteStartArray("jobs");
        for (var job = 0; job < shop.JobCount; job++)
        {
            json.WriteStartObject();
            json.WriteString("name", shop.JobNames[job]);
            json.WriteNumber("weight", shop.ToWeight(shop.Weights[job]));

            // On one line, however the rest is indented.
            json.WritePropertyName("times");
            json.WriteRawValue($"[{string.Join(", ", shop.TimesOf(job).ToArray().Select(time => FormattableString.Invariant($"{shop.ToTime(time)}")))}]");
            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    public static Instance Read(JsonPlace root, ReaderContext context)
    {
        if (Required(root, "formatVersion") is var version && version.Number != FormatVersion)
        {
            throw version.Fault(InputDiagnostics.UnknownLayout, $"The formatVersion is {version.Name}, and this FlowShop reads {FormatVersion}. Use a newer FlowShop.");
        }

        RefuseOthers(root, "$schema", "formatVersion", "name", "machines", "jobs");
        var (machines, jobs) = (Required(root, "machines"), Required(root, "jobs"));
        Requests.RequireWithinLimit(context, (long)jobs.Length * machines.Length);
        var builder = new InstanceBuilder(machines.Items.Select(machine => machine.Name)) { Name = root.Member("name")?.Name ?? Path.GetFileNameWithoutExtension(context.Source) };
        var (times, source, path) = (new decimal[machines.Length], context.Source, jobs.Path);
        builder.Locator = (job, machine) => new Location { File = source, Cell = job is null ? null : $"{path}[{job}]{(machine is null ? "" : $".times[{machine}]")}" };
        foreach (var job in jobs.Items)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            RefuseOthers(job, "name", "weight", "times");
            Required(job, "times").ReadNumbers(times, "machine");
            job.Store(() => builder.AddJob(job.Member("name")?.Name, times, job.Member("weight")?.Number ?? 1));
        }

        return builder.Build();
    }

    private static JsonPlace Required(JsonPlace place, string name) => place.Member(name) ?? throw place.Fault(InputDiagnostics.UnknownLayout, $"'{name}' is missing. Add it; shop.schema.json has the form.");

    // A key that is skipped may be a rule that a plan would break.
    private static void RefuseOthers(JsonPlace place, params string[] known)
    {
        if (place.Members.FirstOrDefault(member => !known.Contains(member.Name.Trim(), StringComparer.OrdinalIgnoreCase)) is ({ } name, var unknown))
        {
            throw unknown.Fault(InputDiagnostics.UnknownLayout, $"The key {Requests.Quote(name)} is unknown. Use only {Requests.List(known)}.");
        }
    }
}
