using System.Runtime.CompilerServices;
using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>Counts the times of a text whose lines are too long for a <see cref="Preview"/> to hold two.</summary>
/// <remarks>Such a table has a column for each job, or for each machine. The count errs a little low.</remarks>
internal static class LongLines
{
    private const int LeastBytes = Preview.TextBytes / 2;

    /// <summary>This much of a line shows its label, its separator and its kind of cells.</summary>
    private const int SampleBytes = 400;

    private const int SampleCells = 10;

    /// <summary>The number of times; 0 if no long line comes first or under the titles.</summary>
    public static long CountOperations(ReadOnlySpan<byte> text)
    {
        long count = 0;
        var isFirst = true;
        foreach (var range in text.SplitAny("\r\n"u8))
        {
            var line = text[range];
            var isPastTitles = range.Start.Value > LeastBytes;
            if (isFirst && isPastTitles)
            {
                return 0;
            }

            // Later lines may be shorter than the headings are.
            if (line.Length >= (isFirst ? LeastBytes : SampleBytes))
            {
                count += CountTimes(line, mayBeHeadings: isFirst);
                isFirst = false;
            }
        }

        return count;
    }

    private static long CountTimes(ReadOnlySpan<byte> line, bool mayBeHeadings)
    {
        // In UTF-16 every other byte of digits and separators is a zero.
        var sample = Encoding.UTF8.GetString(line[..SampleBytes]).Replace("\0", "", StringComparison.Ordinal);
        var separator = Separators.Find(sample) ?? Separators.Spaces;
        var texts = sample.Split(separator, StringSplitOptions.TrimEntries).ToList();
        var values = texts.Skip(1).Where(text => text.Length > 0).Take(SampleCells).ToList();

        // Headings are names, or count up. A label such as "Machine 2:" may leave a second word.
        var cells = values.ConvertAll(text => Cell.SimpleOrEmpty(text, isStoredNumber: false));
        var hasNames = values.Skip(1).All(text => ParsedText.Of(text).Kind == CellKind.Text);
        var isHeadings = hasNames || (mayBeHeadings && Numbering.CountsUp(cells));
        var isDetail = Vocabulary.Of(texts[0]) is not (Meaning.None or Meaning.Machine or Meaning.Time);
        if (isHeadings || isDetail)
        {
            return 0;
        }

        // The first cell may be a label, and between spaces it may be two words.
        return separator == Separators.Spaces ? CountWords(line) - 2 : line.Count((byte)separator[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountWords(ReadOnlySpan<byte> line)
    {
        long count = 0;
        var isInWord = false;
        foreach (var letter in line)
        {
            if (letter != 0)
            {
                var isBlank = letter is (byte)' ' or (byte)'\t';
                count += !isBlank && !isInWord ? 1 : 0;
                isInWord = !isBlank;
            }
        }

        return count;
    }
}
