using System.Text.RegularExpressions;

namespace FlowShop.Experiments;

/// <summary>The embedded files.</summary>
internal static partial class Template
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Template).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Replaces each <c>{{key}}</c> in one pass, so that a value is never searched for keys. The caller escapes the values.</summary>
    public static string Fill(string name, Dictionary<string, string> values) =>
        Key().Replace(Read(name), key => values[key.Groups[1].Value]);

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Key();
}
