using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>A label such as <c>J1</c> or <c>Machine 2</c>, before a row of numbers or above it.</summary>
/// <param name="Row">The index of the next row in its block.</param>
/// <param name="IsJob">Whether it names a job, and not a machine.</param>
/// <param name="Number">Its number.</param>
internal readonly record struct RowLabel(int Row, bool IsJob, long Number)
{
    /// <summary>The label in a text; null if the text is no numbered job or machine.</summary>
    public static RowLabel? Parse(string text, int row = 0)
    {
        var isJob = Vocabulary.IsNumberedJob(text);
        var isLabel = isJob || Vocabulary.IsNumberedMachine(text);
        return isLabel && NumberIn(text) is { } number ? new RowLabel(row, isJob, number) : null;
    }

    /// <summary>The first whole number in a name; null if it has none.</summary>
    public static long? NumberIn(string name)
    {
        var digits = name.SkipWhile(character => !char.IsAsciiDigit(character)).TakeWhile(char.IsAsciiDigit);
        return long.TryParse(string.Concat(digits), CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    /// <summary>The numbers of the jobs' labels, or of the machines'.</summary>
    public static List<long> NumbersOf(List<RowLabel> labels, bool areJobs) =>
        [.. labels.Where(label => label.IsJob == areJobs).Select(label => label.Number)];
}
