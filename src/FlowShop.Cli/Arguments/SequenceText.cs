using System.Text;

namespace FlowShop.Cli;

/// <summary>A sequence as one line of names between commas. What <c>solve</c> prints, <c>--sequence</c> takes.</summary>
internal static class SequenceText
{
    /// <summary>A name is in double quotes, as in CSV, if it would otherwise be read back differently.</summary>
    public static string Format(IEnumerable<string> names) =>
        string.Join(
            ',',
            names.Select(name =>
                name.AsSpan().ContainsAny(",\"") || name != name.Trim()
                    ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                    : name
            )
        );

    /// <summary>Published sequences have spaces between the jobs.</summary>
    public static IReadOnlyList<string> Parse(string text, Instance instance) =>
        instance.IndexOfJob(text.Trim()) < 0 && !text.Contains(',', StringComparison.Ordinal)
            ? text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : Split(text);

    public static List<string> Split(string text)
    {
        var (names, name, isQuoted) = (new List<string>(), new StringBuilder(), false);
        foreach (var letter in text)
        {
            isQuoted ^= letter == '"';
            if (letter == ',' && !isQuoted)
            {
                names.Add(name.ToString());
                name.Clear();
            }
            else
            {
                name.Append(letter);
            }
        }

        return
        [
            .. names
                .Append(name.ToString())
                .Select(field => field.Trim())
                .Where(field => field.Length > 0)
                .Select(Unquote),
        ];
    }

    private static string Unquote(string field) =>
        field is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : field;
}
