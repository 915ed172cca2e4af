using System.Collections;
using System.Text.Json;

namespace FlowShop;

/// <summary>The JSON form of results and diagnostics. Members may be added; none is renamed or removed.</summary>
public static class ResultJson
{
    /// <summary>The <c>formatVersion</c> of every document.</summary>
    public const int FormatVersion = 1;

    private const int NamesShown = 6;

    /// <summary>Writes the member <c>diagnostics</c> into an open object.</summary>
    public static void WriteDiagnostics(Utf8JsonWriter writer, IEnumerable<Diagnostic> diagnostics)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(diagnostics);
        writer.WriteStartArray("diagnostics");
        foreach (var diagnostic in diagnostics)
        {
            WriteDiagnostic(writer, diagnostic);
        }

        writer.WriteEndArray();
    }

    /// <summary>Writes one diagnostic as an object.</summary>
    public static void WriteDiagnostic(Utf8JsonWriter writer, Diagnostic diagnostic)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(diagnostic);
        WriteValue(
            writer,
            new Dictionary<string, object?>
            {
                ["id"] = diagnostic.Id,
                ["severity"] = Identifier.Of(diagnostic.Severity),
                ["message"] = diagnostic.Message,
                ["location"] = diagnostic.Location is not { } place
                    ? null
                    : new Dictionary<string, object?>
                    {
                        ["file"] = place.File,
                        ["line"] = place.Line,
                        ["column"] = place.Column,
                        ["sheet"] = place.Sheet,
                        ["cell"] = place.Cell,
                        ["job"] = place.Job,
                        ["machine"] = place.Machine,
                        ["plugin"] = place.Plugin,
                    }.Where(member => member.Value is not null),
            }
        );
    }

    /// <summary>Writes a member into an open object. The value is of a kind that <see cref="Solution.Details"/> allows.</summary>
    public static void WriteMember(Utf8JsonWriter writer, string name, object? value)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WritePropertyName(name);
        WriteValue(writer, value);
    }

    /// <summary>Writes the member <c>instance</c> into an open object.</summary>
    public static void WriteInstance(Utf8JsonWriter writer, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        WriteMember(
            writer,
            "instance",
            new Dictionary<string, object?>
            {
                ["name"] = instance.Name,
                ["jobs"] = instance.JobCount,
                ["machines"] = instance.MachineCount,
                ["firstJobs"] = instance.JobNames.Take(NamesShown),
                ["firstMachines"] = instance.MachineNames.Take(NamesShown),
                ["rules"] = Identifier.OfRules(instance.Rules),
                ["start"] = instance.Clock?.Format(0),
                ["unitSeconds"] = instance.Clock?.Unit.TotalSeconds,
            }
        );
    }

    /// <summary>Writes the members of a result into an open object.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(result);
        writer.WriteNumber("formatVersion", FormatVersion);
        WriteInstance(writer, result.Schedule.Instance);
        writer.WriteString("objective", Identifier.Of(result.Objective));
        writer.WriteString("solver", result.Solver);
        writer.WriteString("status", result.IsOptimal ? "optimal" : "feasible");
        writer.WriteNumber("value", result.Value);
        writer.WriteNumber("lowerBound", result.LowerBound);
        WriteMember(writer, "gap", result.Gap);
        writer.WriteNumber("makespan", result.Schedule.Makespan);
        WriteMember(writer, "sequence", result.Schedule.JobNames);
        WriteLateJobsAndChanges(writer, result);
        WriteMember(
            writer,
            "guarantee",
            result.Guarantee is not { } guarantee
                ? null
                : new Dictionary<string, object?>
                {
                    ["kind"] = Identifier.Of(guarantee.Kind),
                    ["ratio"] = guarantee.Ratio,
                    ["ratioReached"] = result.RatioReached,
                    ["baseline"] = guarantee.BaselineName,
                    ["basis"] = guarantee.Basis,
                }
        );
        writer.WriteString("foundBy", result.FoundBy);
        writer.WriteString("ending", Identifier.Of(result.Ending));
        writer.WriteNumber("elapsedSeconds", Math.Round(result.Elapsed.TotalSeconds, 6));
        WriteMember(
            writer,
            "settings",
            result.Settings is not { } settings
                ? null
                : new Dictionary<string, object?>
                {
                    ["seed"] = settings.Seed,
                    ["threads"] = settings.Threads,
                    ["timeLimit"] = settings.TimeLimit?.TotalSeconds,
                    ["iterations"] = settings.Iterations,
                }
        );
        WriteMember(
            writer,
            "plugins",
            result.Plugins.Select(plugin => new Dictionary<string, object?>
            {
                ["role"] = Identifier.Of(plugin.Role),
                ["id"] = plugin.Id,
                ["version"] = plugin.Version,
                ["options"] = plugin.Options,
            })
        );
        WriteMember(
            writer,
            "history",
            result.History.Select(step => new Dictionary<string, object?>
            {
                ["seconds"] = Math.Round(step.Elapsed.TotalSeconds, 6),
                ["value"] = step.Value,
                ["foundBy"] = step.FoundBy,
            })
        );
        WriteMember(writer, "details", result.Details);
        WriteDiagnostics(writer, result.Diagnostics);
    }

    private static void WriteLateJobsAndChanges(Utf8JsonWriter writer, SolveResult result)
    {
        var (schedule, shop) = (result.Schedule, result.Schedule.Instance);
        WriteMember(
            writer,
            "late",
            !shop.HasDueDates
                ? null
                : schedule
                    .Sequence.Where(job => schedule.TardinessTicks(job) > 0)
                    .Select(job => new Dictionary<string, object?>
                    {
                        ["job"] = shop.JobNames[job],
                        ["tardiness"] = shop.ToTime(schedule.TardinessTicks(job)),
                    })
        );
        WriteMember(
            writer,
            "changes",
            result.Changes is not { } changes
                ? null
                : new Dictionary<string, object?>
                {
                    ["startValue"] = changes.StartValue,
                    ["frozen"] = changes.FrozenCount,
                    ["added"] = changes.Added,
                    ["removed"] = changes.Removed,
                    ["moved"] = changes.Moved.Select(move => new Dictionary<string, object?>
                    {
                        ["job"] = move.Job,
                        ["from"] = move.From,
                        ["to"] = move.To,
                    }),
                }
        );
    }

    // By hand, because the serializer's reflection would add tens of milliseconds to every start of the tool.
    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case string text:
                writer.WriteStringValue(text);
                break;
            case int number:
                writer.WriteNumberValue(number);
                break;
            case long number:
                writer.WriteNumberValue(number);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case decimal number:
                writer.WriteNumberValue(number);
                break;
            case IEnumerable<KeyValuePair<string, object?>> members:
                writer.WriteStartObject();
                foreach (var (name, member) in members)
                {
                    WriteMember(writer, name, member);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                throw new ArgumentException($"A {value.GetType().Name} has no JSON form.", nameof(value));
        }
    }
}
