using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>Makes names from the input fit for XML, which both SVG files and workbooks are made of.</summary>
internal static class XmlText
{
    /// <summary>The text, or its beginning and an ellipsis.</summary>
    public static string Shorten(string text, int maxLength) =>
        text.Length <= maxLength ? text : $"{CleanAndShorten(text, maxLength - 1)}…";

    /// <summary>
    /// Replaces the characters that XML cannot hold or would obey, and cuts the text between whole characters.
    /// </summary>
    public static string CleanAndShorten(string text, int maxLength = int.MaxValue)
    {
        var clean = new StringBuilder();
        foreach (var rune in VisibleText.Of(text).EnumerateRunes())
        {
            if (clean.Length + rune.Utf16SequenceLength > maxLength)
            {
                break;
            }

            var allowed = rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune;
            clean.Append(allowed.ToString());
        }

        return clean.ToString();
    }
}
