namespace FlowShop.Plugins.Formats;

/// <summary>Reads one instance from a text that has several, as Taillard and the OR-Library publish them.</summary>
/// <remarks>
/// Each instance begins with a <em>size line</em>, such as "20 5" for 20 jobs on 5 machines. A size line with only
/// those two numbers is <em>plain</em>. A matrix of times follows, or rows of machine-and-time pairs. Lines of prose
/// may stand between the instances.
/// </remarks>
[ExportReader("collection", "Several instances in one text, as Taillard and the OR-Library give them.")]
internal sealed class CollectionReader : IReader
{
    /// <summary>Taillard's size line has the jobs, the machines, the seed, an upper bound and a lower bound.</summary>
    private const int WordsOfTaillardSizeLine = 5;

    /// <summary>Taillard's caption is looked for in this many lines at the top.</summary>
    private const int CaptionLines = 3;

    public Recognition Recognize(ReaderContext context)
    {
        var input = new TextInput(context, TextInput.QuickLook);
        var entries = CollectionSplitter.Split(input);
        if (entries.Count == 0)
        {
            return Recognition.No;
        }

        // A single instance with nothing before it is for the matrix reader or the pairs reader.
        var first = entries[0];
        var startsWithPlainSizeLine = first.SizeLine == input.Lines[0] && first.HasPlainSizeLine;
        if (entries.Count == 1 && startsWithPlainSizeLine && !(first.HasAnswer && !first.HasPairs))
        {
            return Recognition.No;
        }

        var isCollection = FindCaption(input) is not null || first.Name is not null || IsUnmistakableInstance(first);
        return isCollection && !SectionsRecognizer.Fits(context) ? Recognition.Certain : Recognition.No;
    }

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "a collection of instances", hasInstances: true);

        RequireFirstWithinLimit(context);

        var input = new TextInput(context);
        var entries = CollectionSplitter.Split(input);
        if (entries.Count == 0)
        {
            throw input.Fault(
                InputDiagnostics.Empty,
                "There is no instance. Each begins with its numbers of jobs and machines."
            );
        }

        var names = entries.Select((entry, index) => entry.Name ?? entry.Label ?? $"{index + 1}");
        var index = InstanceChoice.Pick([.. names], context);
        var entry = entries[index];
        if (FindCaption(input) is { } caption)
        {
            OtherProblems.RefuseByCaption(input, caption, entry.SizeLine);
        }

        if (entry.HasAnswer)
        {
            var isSure = entry.HasAnswerHeading
                ? KnownAnswer.FitsUnderHeading(input, entry.Answer, entry.JobCount)
                : KnownAnswer.HasMakespan(input, entry.Answer, entry.Rows);
            KnownAnswer.Report(input, entry.Answer, isSure, context);
        }

        var defaultName = entries.Count > 1 ? $"{input.Name}-{index + 1}" : input.Name;
        var plainSizeLine = input.Shorten(entry.SizeLine, wordCount: 2);
        var part = input.Part([plainSizeLine, .. entry.Rows], entry.Name ?? defaultName);

        if (entry.HasPairs)
        {
            return PairsReader.Read(part, context);
        }

        // A longer size line is Taillard's, and his matrices have a row for each machine.
        return MatrixReader.Read(part, context, isKnownToHaveMachineRows: !entry.HasPlainSizeLine);
    }

    /// <summary>A line at the top such as "number of jobs, number of machines, initial seed, …"; else null.</summary>
    private static Line? FindCaption(TextInput input)
    {
        foreach (var line in input.Lines.Take(CaptionLines))
        {
            var text = input.TextOf(line);
            var namesJobs = text.Contains("of jobs", StringComparison.OrdinalIgnoreCase);
            var namesSeed = text.Contains("seed", StringComparison.OrdinalIgnoreCase);
            var namesFactories = text.Contains("of factories", StringComparison.OrdinalIgnoreCase);
            if (namesJobs && (namesSeed || namesFactories))
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>Whether the numbers alone show an instance, and not a table that starts like one by chance.</summary>
    private static bool IsUnmistakableInstance(CollectionEntry entry)
    {
        if (!entry.HasAllTimes)
        {
            return false;
        }

        if (entry.HasPlainSizeLine)
        {
            return true;
        }

        // If a row is as long as Taillard's size line, then that line may be only the first row of a table.
        return entry.SizeLine.WordCount == WordsOfTaillardSizeLine
            && entry.Rows.All(row => row.WordCount != WordsOfTaillardSizeLine);
    }

    /// <summary>
    /// The size of the first instance shows in the start of the text, long before its end is decoded.
    /// </summary>
    private static void RequireFirstWithinLimit(ReaderContext context)
    {
        var start = new TextInput(context, TextInput.QuickLook);
        if (
            context.Request.Instance is null or "1"
            && CollectionSplitter.Split(start) is [{ Rows.Count: > 0 } first, ..]
        )
        {
            SizeLine.Read(start.Part([start.Shorten(first.SizeLine, wordCount: 2)], start.Name), context);
        }
    }
}
