using System.Text.Json;
using JsonMembers = System.Collections.Generic.Dictionary<string, object?>;

namespace FlowShop;

/// <summary>The JSON form of results and diagnostics. Members may be added; none is renamed or removed.</summary>
public static class ResultJson
{
    /// <summary>The <c>formatVersion</c> of every document.</summary>
    public const int FormatVersion = 1;

    /// <summary>Enough of the jobs' and machines' names to see that a table was read the right way round.</summary>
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
        writer.WriteStartObject();
        writer.WriteString("id", diagnostic.Id);
        writer.WriteString("severity", Identifier.Of(diagnostic.Severity));
        writer.WriteString("message", diagnostic.Message);
        WriteMember(writer, "location", DescribeLocation(diagnostic.Location));
        writer.WriteEndObject();
    }

    /// <summary>Writes a member into an open object.</summary>
    /// <remarks>The value must be of a kind that <see cref="Solution.Details"/> allows.</remarks>
    public static void WriteMember(Utf8JsonWriter writer, string name, object? value)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WritePropertyName(name);
        JsonValues.Write(writer, value);
    }

    /// <summary>Writes the member <c>instance</c> into an open object.</summary>
    public static void WriteInstance(Utf8JsonWriter writer, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var summary = new JsonMembers
        {
            ["name"] = instance.Name,
            ["jobs"] = instance.JobCount,
            ["machines"] = instance.MachineCount,
            ["firstJobs"] = instance.JobNames.Take(NamesShown),
            ["firstMachines"] = instance.MachineNames.Take(NamesShown),
            ["rules"] = Identifier.OfRules(instance.Rules),
            ["start"] = instance.Clock?.Format(0),
            ["unitSeconds"] = instance.Clock?.Unit.TotalSeconds,
        };
        if (instance.Clock?.TimeZone is { } zone)
        {
            summary["timeZone"] = zone;
        }

        if (instance.NowTick is { } now)
        {
            summary["now"] = instance.ToTime(now);
        }

        if (instance.FirstJob is { } first)
        {
            summary["first"] = instance.JobNames[first];
        }

        if (instance.LastJob is { } last)
        {
            summary["last"] = instance.JobNames[last];
        }

        WriteMember(writer, "instance", summary);
    }

    /// <summary>Writes the members of a result into an open object.</summary>
    public static void WriteMembers(Utf8JsonWriter writer, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(result);
        writer.WriteNumber("formatVersion", FormatVersion);
        WriteInstance(writer, result.Schedule.Instance);
        writer.WriteString("objective", result.ObjectiveId);
        if (result.Then.Count > 0)
        {
            WriteMember(writer, "then", result.Then);
        }

        writer.WriteString("solver", result.Solver);
        writer.WriteString("status", Identifier.Of(result.Status));
        WriteConstraints(writer, result);
        writer.WriteNumber("value", result.Value);
        writer.WriteNumber("lowerBound", result.LowerBound);
        WriteMember(writer, "gap", result.Gap);
        writer.WriteNumber("makespan", result.Schedule.Makespan);
        WriteMember(writer, "values", result.Values.ToDictionary(value => value.Key, value => (object?)value.Value));
        WriteMember(writer, "sequence", result.Schedule.JobNames);
        WriteMember(writer, "late", ExplanationJson.DescribeLateJobs(result.Schedule));
        WriteMember(writer, "bottleneck", ExplanationJson.DescribeBottleneck(result.Schedule));
        WriteMember(writer, "criticalPath", ExplanationJson.DescribeCriticalPath(result.Schedule));
        WriteMember(writer, "changes", DescribeChanges(result.Changes));
        WriteMember(writer, "guarantee", DescribeGuarantee(result));
        writer.WriteString("foundBy", result.FoundBy);
        WriteReplaced(writer, result);
        writer.WriteString("ending", Identifier.Of(result.Ending));
        writer.WriteNumber("elapsedSeconds", RoundedSeconds(result.Elapsed));
        WriteMember(writer, "settings", DescribeSettings(result.Settings));
        WriteMember(writer, "plugins", result.Plugins.Select(DescribePlugin));
        WriteMember(writer, "history", result.History.Select(DescribeMilestone));
        WriteMember(writer, "details", result.Details);
        WriteDiagnostics(writer, result.Diagnostics);
    }

    /// <summary>Writes the member <c>why</c> into an open object: all that is known of when some jobs end.</summary>
    public static void WriteExplanations(Utf8JsonWriter writer, Schedule schedule, IEnumerable<int> jobs)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentNullException.ThrowIfNull(jobs);
        WriteMember(writer, "why", jobs.Select(job => ExplanationJson.DescribeInFull(schedule, job)));
    }

    /// <summary>The members are there only if there are constraints.</summary>
    private static void WriteConstraints(Utf8JsonWriter writer, SolveResult result)
    {
        if (result.Constraints.Count > 0)
        {
            WriteMember(writer, "constraints", result.Constraints);
            WriteMember(writer, "violations", result.Violations.Select(DescribeViolation));
            WriteMember(writer, "conflict", result.Conflict.Select(DescribeRequirement));
            WriteMember(writer, "unchecked", result.Unchecked);
        }
    }

    private static JsonMembers DescribeViolation(Violation violation) =>
        new()
        {
            ["constraint"] = violation.Constraint,
            ["jobs"] = violation.Jobs,
            ["excess"] = violation.Excess,
            ["message"] = violation.Message,
        };

    private static JsonMembers DescribeRequirement(Requirement requirement) =>
        new()
        {
            ["constraint"] = requirement.Constraint,
            ["jobs"] = requirement.Jobs,
            ["message"] = requirement.Message,
        };

    /// <summary>The member is there only if the host replaced the solver's answer.</summary>
    private static void WriteReplaced(Utf8JsonWriter writer, SolveResult result)
    {
        if (result.Replaced is { } answer)
        {
            var members = new JsonMembers { ["value"] = result.ReplacedValue, ["sequence"] = answer.JobNames };
            WriteMember(writer, "replaced", members);
        }
    }

    /// <summary>Only the parts that the location has.</summary>
    private static IEnumerable<KeyValuePair<string, object?>>? DescribeLocation(Location? location)
    {
        if (location is null)
        {
            return null;
        }

        var parts = new JsonMembers
        {
            ["file"] = location.File,
            ["line"] = location.Line,
            ["column"] = location.Column,
            ["sheet"] = location.Sheet,
            ["cell"] = location.Cell,
            ["job"] = location.Job,
            ["machine"] = location.Machine,
            ["plugin"] = location.Plugin,
        };
        return parts.Where(part => part.Value is not null);
    }

    private static JsonMembers? DescribeChanges(PlanChanges? changes)
    {
        if (changes is null)
        {
            return null;
        }

        return new()
        {
            ["startValue"] = changes.StartValue,
            ["frozen"] = changes.FrozenCount,
            ["added"] = changes.Added,
            ["removed"] = changes.Removed,
            ["moved"] = changes.Moved.Select(DescribeMove),
        };
    }

    private static JsonMembers DescribeMove(JobMove move) =>
        new()
        {
            ["job"] = move.Job,
            ["from"] = move.From,
            ["to"] = move.To,
        };

    private static JsonMembers? DescribeGuarantee(SolveResult result)
    {
        if (result.Guarantee is not { } guarantee)
        {
            return null;
        }

        return new()
        {
            ["kind"] = Identifier.Of(guarantee.Kind),
            ["ratio"] = guarantee.Ratio,
            ["ratioReached"] = result.RatioReached,
            ["baseline"] = guarantee.BaselineName,
            ["basis"] = guarantee.Basis,
        };
    }

    private static JsonMembers? DescribeSettings(RunSettings? settings)
    {
        if (settings is null)
        {
            return null;
        }

        return new()
        {
            ["seed"] = settings.Seed,
            ["threads"] = settings.Threads,
            ["timeLimit"] = settings.TimeLimit?.TotalSeconds,
            ["iterations"] = settings.Iterations,
        };
    }

    private static JsonMembers DescribePlugin(PluginUse plugin) =>
        new()
        {
            ["role"] = Identifier.Of(plugin.Role),
            ["id"] = plugin.Id,
            ["version"] = plugin.Version,
            ["options"] = plugin.Options,
        };

    private static JsonMembers DescribeMilestone(Milestone milestone) =>
        new()
        {
            ["seconds"] = RoundedSeconds(milestone.Elapsed),
            ["value"] = milestone.Value,
            ["foundBy"] = milestone.FoundBy,
        };

    private static double RoundedSeconds(TimeSpan time) => Math.Round(time.TotalSeconds, digits: 6);
}
