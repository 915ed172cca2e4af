namespace FlowShop.Plugins.Formats;

/// <summary>Tells a known answer after the times, which is a makespan and an order, from data of the shop.</summary>
internal static class KnownAnswer
{
    /// <summary>A heading may announce a value, two bounds and a running time.</summary>
    private const int MostValuesUnderHeading = 4;

    /// <summary>Whether a line may be a makespan, or an order of the jobs.</summary>
    public static bool MayHaveLine(TextInput input, Line line, long jobCount) =>
        (line.WordCount == 1 && jobCount > 1) || (jobCount > 2 && IsOrder(input, line, jobCount));

    /// <summary>Whether some lines with no heading are at most one makespan and one order.</summary>
    public static bool Fits(TextInput input, List<Line> lines, long jobCount) =>
        lines.Count > 0
        && lines.TrueForAll(line => MayHaveLine(input, line, jobCount))
        && lines.DistinctBy(line => line.WordCount).Count() == lines.Count;

    /// <summary>Whether lines under a heading such as "best" are no more than a few values and one order.</summary>
    public static bool FitsUnderHeading(TextInput input, List<Line> lines, long jobCount)
    {
        var isOneList = lines.Count == 1 || lines.TrueForAll(line => line.WordCount == 1);
        var orders = lines.ToLookup(line => IsOrder(input, line, jobCount));
        var orderCount = orders[true].DistinctBy(line => string.Join(' ', input.AsWholeNumbers(line))).Count();
        return isOneList
            || (orderCount <= 1 && orders[false].Sum(line => (long)line.WordCount) <= MostValuesUnderHeading);
    }

    /// <summary>
    /// Whether lines with no heading have a number large enough for a makespan. An order alone may as well be weights.
    /// </summary>
    public static bool HasMakespan(TextInput input, List<Line> lines, IReadOnlyList<Line> times)
    {
        // No plan is shorter than the mean row or the mean column of its times.
        var least = input.SumOf(times) / Math.Max(times.Count, times[0].WordCount);
        return lines.Exists(line => line.WordCount == 1 && input.SumOf([line]) >= least);
    }

    /// <summary>Says that the lines are not used: with a warning unless they are surely an answer.</summary>
    public static void Report(TextInput input, List<Line> lines, bool isSure, ReaderContext context)
    {
        if (isSure)
        {
            context.ReportDiagnostic(InputDiagnostics.Noted, "The answer after the times is not used.", input.Locate());
            return;
        }

        context.ReportDiagnostic(
            InputDiagnostics.LeftOut,
            "The numbers from this line on were taken for a known answer, and are not used. Remove them, "
                + "or write what they are above them: 'due', 'release', 'weights' or 'setups'.",
            input.Locate(lines[0])
        );
    }

    private static bool IsOrder(TextInput input, Line line, long jobCount) =>
        line.WordCount == jobCount && Route.IsValid(input.AsWholeNumbers(line));
}
