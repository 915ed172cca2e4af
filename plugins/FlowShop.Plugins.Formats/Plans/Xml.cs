namespace FlowShop.Plugins.Formats;

internal static class Xml
{
    /// <summary>Cuts a text to a length between whole characters, and replaces those that XML cannot hold.</summary>
    public static string Clean(string text, int mostLength = int.MaxValue)
    {
        var clean = new System.Text.StringBuilder();
        foreach (
            var letter in text.EnumerateRunes()
                .TakeWhile(letter => clean.Length + letter.Utf16SequenceLength <= mostLength)
        )
        {
            clean.Append(
                letter.Value is (< 0x20 and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF
                    ? "\uFFFD"
                    : letter.ToString()
            );
        }

        return clean.ToString();
    }
}
