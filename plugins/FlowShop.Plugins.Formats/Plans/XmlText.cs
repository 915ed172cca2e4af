using System.Text;

namespace FlowShop.Plugins.Formats;

/// <summary>Makes names from the input fit for XML, which both SVG files and workbooks are made of.</summary>
internal static class XmlText
{
    /// <summary>Replaces the characters that XML cannot hold, and cuts the text between whole characters.</summary>
    public static string CleanAndShorten(string text, int maxLength = int.MaxValue)
    {
        var clean = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (clean.Length + rune.Utf16SequenceLength > maxLength)
            {
                break;
            }

            var allowed = IsForbidden(rune) ? Rune.ReplacementChar : rune;
            clean.Append(allowed.ToString());
        }

        return clean.ToString();
    }

    private static bool IsForbidden(Rune rune) =>
        rune.Value switch
        {
            '\t' or '\n' or '\r' => false,
            < ' ' or 0xFFFE or 0xFFFF => true,
            _ => false,
        };
}
