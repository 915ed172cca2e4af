using System.Globalization;

namespace FlowShop.Cli;

/// <summary>A result as a person reads it.</summary>
internal static class ResultText
{
    public static void Write(TextWriter output, SolveResult result, int hiddenNotes)
    {
        Row(output, "Instance", Describe(result.Schedule.Instance));
        WriteNames(output, result.Schedule.Instance);
        Row(output, "Objective", Identifier.Of(result.Objective));
        Row(
            output,
            "Value",
            $"{result.Value}{(!result.IsOptimal ? "" : result.Changes?.FrozenCount > 0 ? " (optimal after the frozen jobs)" : " (optimal)")}"
        );
        Row(output, "Lower bound", $"{result.LowerBound}");
        Row(
            output,
            "Gap",
            result.IsOptimal ? "0%"
                : result.Gap is { } gap ? $"at most {Math.Ceiling(gap * 10_000) / 100:0.00}% above optimal"
                : "unknown, as the bound is 0"
        );
        if (result.Objective != Objective.Makespan)
        {
            Row(output, "Makespan", $"{result.Schedule.Makespan}");
        }

        WriteDates(output, result.Schedule);
        if (result.Changes is { } changes)
        {
            WriteChanges(output, changes);
        }

        if (result.Guarantee is { } guarantee)
        {
            var strength =
                guarantee.Kind == GuaranteeKind.WorstCase ? "at most" : "in expectation and for large shops only,";
            Row(
                output,
                "Guarantee",
                $"{strength} {guarantee.Ratio:0.00} × the {guarantee.BaselineName} ({guarantee.Basis}); reached {result.RatioReached:0.00}"
            );
        }

        if (result.Solver is not null)
        {
            Row(output, "Made by", MadeBy(result));
            Row(output, "Time", $"{result.Elapsed.TotalSeconds:0.00} s{Why(result.Ending)}");
        }

        var facts = result
            .Details.Where(detail =>
                detail.Value is bool or string or int or long or double or decimal or IReadOnlyList<object?>
            )
            .Select(detail => $"{detail.Key} {Show(detail.Value)}")
            .ToList();
        if (facts.Count > 0)
        {
            Row(output, "Details", string.Join(", ", facts));
        }

        if (hiddenNotes > 0)
        {
            Row(output, "Analysis", $"{Count(hiddenNotes, "note")}; add --verbose to see them");
        }

        Row(output, "Sequence", SequenceText.Format(result.Schedule.JobNames));
    }

    /// <summary>Enough of what was read to see that it is the right table, the right way round.</summary>
    public static void WriteNames(TextWriter output, Instance instance)
    {
        Row(output, "Jobs", First(instance.JobNames));
        Row(output, "Machines", First(instance.MachineNames));
        if (instance.Rules != ShopRules.None)
        {
            Row(output, "Rules", string.Join(", ", Identifier.OfRules(instance.Rules)));
        }
    }

    public static void Row(TextWriter output, string label, string text) =>
        output.WriteLine($"{label, -12} {Terminal.Plain(text)}");

    public static string Describe(Instance instance) =>
        $"{instance.Name}: {Count(instance.JobCount, "job")} × {Count(instance.MachineCount, "machine")}";

    public static string? Show(object? value) =>
        value switch
        {
            bool flag => flag ? "true" : "false",
            IReadOnlyList<object?> list => $"{list.Count}",
            double number => number.ToString("G10", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string First(IReadOnlyList<string> names) =>
        string.Join(", ", names.Count <= 8 ? names : [.. names.Take(6), "…", names[^1]]);

    private static void WriteDates(TextWriter output, Schedule schedule)
    {
        var shop = schedule.Instance;
        if (shop.Clock is { } clock)
        {
            Row(output, "Calendar", $"{clock.Format(0)} to {clock.Format(schedule.Makespan)}");
        }

        if (shop.HasDueDates)
        {
            var late = schedule
                .Sequence.Where(job => schedule.TardinessTicks(job) > 0)
                .Select(job => $"{shop.JobNames[job]} by {shop.ToTime(schedule.TardinessTicks(job))}")
                .ToList();
            Row(output, "Late", late.Count == 0 ? "no job" : $"{Count(late.Count, "job")}: {First(late)}");
        }
    }

    private static void WriteChanges(TextWriter output, PlanChanges changes)
    {
        Row(
            output,
            "Started at",
            $"{changes.StartValue}{(changes.Added.Count > 0 ? " with the new jobs last" : "")}{(changes.FrozenCount > 0 ? $"; {Count(changes.FrozenCount, "job")} frozen" : "")}"
        );
        Row(
            output,
            "Moved",
            changes.Moved.Count == 0
                ? "no job"
                : $"{Count(changes.Moved.Count, "job")}: {First([.. changes.Moved.Select(move => $"{move.Job} from {move.From} to {move.To}")])}"
        );
        foreach (
            var (label, names) in new[] { ("Added", changes.Added), ("Removed", changes.Removed) }.Where(list =>
                list.Item2.Count > 0
            )
        )
        {
            Row(output, label, $"{Count(names.Count, "job")}: {First(names)}");
        }
    }

    private static string MadeBy(SolveResult result)
    {
        var parts = result
            .Plugins.Skip(1)
            .Select(plugin =>
                plugin.Role == PluginRole.Solver ? plugin.Id : $"{Identifier.Of(plugin.Role)} {plugin.Id}"
            )
            .ToList();
        return result.Solver
            + (parts.Count > 0 ? $", with {string.Join(", ", parts)}" : "")
            + (
                result.FoundBy == result.Solver ? ""
                : result.FoundBy is null
                    ? (
                        result.Changes is null
                            ? "; this is the input's order"
                            : "; this is the order that it started from"
                    )
                : $"; found by {result.FoundBy}"
            );
    }

    private static string Why(Ending ending) =>
        ending switch
        {
            Ending.TimeLimit => ", ended by the time limit",
            Ending.Stopped => ", interrupted",
            Ending.Abandoned => ", left running",
            Ending.Failed => ", failed: this is the best schedule from before the failure",
            _ => "",
        };
}
