using System.Text;

namespace FlowShop.Cli;

/// <summary>Writes and reads a list of names as one line, with commas between them and quotes as in CSV.</summary>
/// <remarks>The order that <c>solve</c> prints can be given to <c>--sequence</c> as it is.</remarks>
internal static class SequenceText
{
    public static string Format(IEnumerable<string> names) => string.Join(',', names.Select(QuoteIfNeeded));

    /// <summary>Reads an order of a shop's jobs. It may have spaces for commas, as published orders do.</summary>
    public static IReadOnlyList<string> Parse(string text, Instance instance)
    {
        var isOneName = instance.IndexOfJob(text.Trim()) >= 0;
        if (isOneName || text.Contains(',', StringComparison.Ordinal))
        {
            return SplitAtCommas(text);
        }

        char[]? anyWhiteSpace = null;
        return text.Split(anyWhiteSpace, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Splits at the commas outside quotes. Names are trimmed, and empty ones are left out.</summary>
    public static List<string> SplitAtCommas(string text)
    {
        var names = new List<string>();
        var field = new StringBuilder();
        var isInQuotes = false;
        foreach (var character in text)
        {
            if (character == '"')
            {
                isInQuotes = !isInQuotes;
            }

            if (character == ',' && !isInQuotes)
            {
                AddName(names, field.ToString());
                field.Clear();
            }
            else
            {
                field.Append(character);
            }
        }

        AddName(names, field.ToString());
        return names;
    }

    private static void AddName(List<string> names, string field)
    {
        var trimmed = field.Trim();
        if (trimmed.Length > 0)
        {
            names.Add(Unquote(trimmed));
        }
    }

    private static string QuoteIfNeeded(string name)
    {
        var wouldBeMisread = name.AsSpan().ContainsAny(',', '"') || name != name.Trim();
        if (!wouldBeMisread)
        {
            return name;
        }

        var withDoubledQuotes = name.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{withDoubledQuotes}\"";
    }

    private static string Unquote(string field) =>
        field is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : field;
}
