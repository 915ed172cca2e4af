namespace FlowShop.Cli;

/// <summary>Writes the result of <c>solve</c> or <c>evaluate</c> for a person, as labelled rows.</summary>
internal static class ResultText
{
    private const int MostSentences = 10;

    /// <param name="output">Where to write.</param>
    /// <param name="result">The result.</param>
    /// <param name="hiddenNotes">How many of the analyzers' notes were not printed.</param>
    /// <param name="askedJobs">The jobs that the user wants explained.</param>
    public static void Write(TextWriter output, SolveResult result, int hiddenNotes, IReadOnlyList<int> askedJobs)
    {
        var schedule = result.Schedule;
        output.WriteRow("Instance", ShopText.Describe(schedule.Instance));
        ShopText.WriteNamesAndRules(output, schedule.Instance);

        WriteConstraints(output, result);
        WriteValueAndBound(output, result);
        CalendarText.Write(output, schedule);
        LateJobsText.Write(output, schedule, areJobsAsked: askedJobs.Count > 0);
        WriteChanges(output, result);
        WriteGuarantee(output, result);
        WriteSolverAndTime(output, result);
        WriteDetails(output, result);

        if (hiddenNotes > 0)
        {
            var notes = Phrases.Count(hiddenNotes, "note");
            output.WriteRow("Analysis", $"{notes}; add {CommonOptions.Verbose.Name} to see them");
        }

        WriteWarnings(output, result);
        output.WriteRowOnOneLine(result.IsAllowed ? "Sequence" : "Not a plan", SequenceText.Format(schedule.JobNames));

        foreach (var job in askedJobs)
        {
            output.WriteLine();
            ExplanationText.Write(output, schedule, job);
        }
    }

    /// <summary>The warnings themselves may have scrolled away, or gone to a file.</summary>
    private static void WriteWarnings(TextWriter output, SolveResult result)
    {
        var warnings = result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Warning).ToList();
        if (warnings.Count > 0)
        {
            var ids = Phrases.ShortList([.. warnings.Select(warning => warning.Id).Distinct()]);
            output.WriteRow("CHECK", $"{Phrases.Count(warnings.Count, "warning")} above: {ids}");
        }
    }

    private static void WriteConstraints(TextWriter output, SolveResult result)
    {
        if (result.Constraints.Count > 0)
        {
            output.WriteRow("Constraints", string.Join(", ", result.Constraints));
        }

        if (result.Unchecked.Count > 0)
        {
            output.WriteRow("Not checked", string.Join(", ", result.Unchecked));
        }

        if (!result.IsAllowed)
        {
            output.WriteRow("Status", $"{Identifier.Of(result.Status)}: {DescribeNotAllowed(result)}");
            WriteSentences(output, "Conflict", [.. result.Conflict.Select(requirement => requirement.Message)]);
            WriteSentences(output, "Breaks", [.. result.Violations.Select(violation => violation.Message)]);
        }
    }

    private static string DescribeNotAllowed(SolveResult result)
    {
        if (result.Solver is null)
        {
            return "this order is not allowed";
        }

        var finding = result.Status == SolveStatus.Infeasible ? "no order is allowed" : "no allowed order was found";
        return $"{finding}; what follows is the nearest that was found";
    }

    /// <summary>Each sentence has a row, and only the first row has the label.</summary>
    private static void WriteSentences(TextWriter output, string label, List<string> sentences)
    {
        foreach (var (index, sentence) in sentences.Take(MostSentences).Index())
        {
            output.WriteRow(index == 0 ? label : "", sentence);
        }

        if (sentences.Count > MostSentences)
        {
            output.WriteRow("", $"And {sentences.Count - MostSentences} more, which {CommonOptions.Json.Name} lists.");
        }
    }

    private static void WriteValueAndBound(TextWriter output, SolveResult result)
    {
        output.WriteRow("Objective", string.Join(", then ", result.Then.Prepend(result.ObjectiveId)));
        output.WriteRow("Value", DescribeValue(result));
        if (result.IsAllowed)
        {
            output.WriteRow("Lower bound", Phrases.Amount(result.LowerBound));
            output.WriteRow("Gap", DescribeGap(result));
        }

        if (result.Objective != Objective.Makespan)
        {
            output.WriteRow("Makespan", Phrases.Amount(result.Schedule.Makespan));
        }

        string[] shown = [result.ObjectiveId, Identifier.Of(Objective.Makespan)];
        var others = result.Values.Where(value => !shown.Contains(value.Key)).ToList();
        if (others.Count > 0)
        {
            output.WriteRow(
                "Also",
                string.Join(", ", others.Select(value => $"{value.Key} {Phrases.Amount(value.Value)}"))
            );
        }
    }

    private static string DescribeValue(SolveResult result)
    {
        var value = Phrases.Amount(result.Value);
        if (!result.IsOptimal)
        {
            return value;
        }

        if (result.Changes?.FrozenCount > 0)
        {
            return $"{value} (optimal after the frozen jobs)";
        }

        return result.Schedule.Instance.NowTick is null ? $"{value} (optimal)" : $"{value} (optimal from now on)";
    }

    private static string DescribeGap(SolveResult result)
    {
        if (result.IsOptimal)
        {
            return "0%";
        }

        if (result.Gap is not { } gap)
        {
            return "unknown, as the bound is 0";
        }

        // It is rounded up to two decimals, so that "at most" stays true.
        var percent = Math.Ceiling(gap * 10_000) / 100;
        return $"at most {percent:0.00}% above optimal";
    }

    /// <summary>How the result differs from the order that the solve started from, if it was given one.</summary>
    private static void WriteChanges(TextWriter output, SolveResult result)
    {
        if (result.Changes is not { } changes)
        {
            return;
        }

        var aboutNewJobs = changes.Added.Count > 0 ? " with the new jobs last" : "";
        var aboutFrozenJobs = changes.FrozenCount > 0 ? $"; {Phrases.Count(changes.FrozenCount, "job")} frozen" : "";
        output.WriteRow("Started at", $"{Phrases.Amount(changes.StartValue)}{aboutNewJobs}{aboutFrozenJobs}");

        var moves = changes.Moved.Select(move => $"{move.Job} from {move.From} to {move.To}").ToList();
        output.WriteRow("Moved", Phrases.Jobs(moves));

        if (changes.Added.Count > 0)
        {
            output.WriteRow("Added", Phrases.Jobs(changes.Added));
        }

        if (changes.Removed.Count > 0)
        {
            output.WriteRow("Removed", Phrases.Jobs(changes.Removed));
        }
    }

    private static void WriteGuarantee(TextWriter output, SolveResult result)
    {
        if (result.Guarantee is not { } guarantee)
        {
            return;
        }

        var isWorstCase = guarantee.Kind == GuaranteeKind.WorstCase;
        var strength = isWorstCase ? "at most" : "in expectation and for large shops only,";
        var promise = $"{guarantee.Ratio:0.00} × the {guarantee.BaselineName} ({guarantee.Basis})";
        output.WriteRow("Guarantee", $"{strength} {promise}; reached {result.RatioReached:0.00}");
    }

    private static void WriteSolverAndTime(TextWriter output, SolveResult result)
    {
        // An order that was only evaluated has no solver.
        if (result.Solver is null)
        {
            return;
        }

        output.WriteRow("Made by", $"{result.Solver}{AboutParts(result)}{AboutFinder(result)}");
        if (result.ReplacedValue is { } replacedValue)
        {
            output.WriteRow("Replaced", $"the order that {result.Solver} returned, of {replacedValue}");
        }

        output.WriteRow("Time", $"{result.Elapsed.TotalSeconds:0.00} s{AboutEnding(result.Ending)}");
    }

    private static string AboutParts(SolveResult result)
    {
        // The first plugin is the solver itself.
        var parts = result.Plugins.Skip(1);
        var names = parts
            .Select(part => part.Role == PluginRole.Solver ? part.Id : $"{Identifier.Of(part.Role)} {part.Id}")
            .ToList();
        return names.Count == 0 ? "" : $", with {string.Join(", ", names)}";
    }

    /// <summary>Says where the order came from, if it is not the solver's own.</summary>
    private static string AboutFinder(SolveResult result)
    {
        if (result.FoundBy == result.Solver)
        {
            return "";
        }

        if (result.FoundBy is not null)
        {
            return $"; found by {result.FoundBy}";
        }

        var wasGivenAnOrder = result.Changes is not null;
        return wasGivenAnOrder ? "; this is the order that it started from" : "; this is the input's order";
    }

    private static string AboutEnding(Ending ending) =>
        ending switch
        {
            Ending.TimeLimit => ", ended by the time limit",
            Ending.Stopped => ", interrupted",
            Ending.Abandoned => ", left running",
            Ending.Failed => ", failed: this is the best schedule from before the failure",
            _ => "",
        };

    private static void WriteDetails(TextWriter output, SolveResult result)
    {
        var details = result.Details.Where(detail => FitsOnALine(detail.Value));
        var entries = details.Select(detail => $"{detail.Key} {Phrases.Value(detail.Value)}").ToList();
        if (entries.Count > 0)
        {
            output.WriteRow("Details", string.Join(", ", entries));
        }
    }

    /// <summary>Other details, such as nested objects, are shown only in JSON.</summary>
    private static bool FitsOnALine(object? detail) =>
        detail is bool or string or int or long or double or decimal or IReadOnlyList<object?>;
}
