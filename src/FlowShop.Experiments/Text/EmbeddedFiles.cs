using System.Text.RegularExpressions;

namespace FlowShop.Experiments;

/// <summary>Reads the text files that are built into this assembly: the report page and the Slurm script.</summary>
internal static partial class EmbeddedFiles
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Reads a template and replaces each <c>{{key}}</c> in it. The caller escapes the values.</summary>
    /// <remarks>All keys are replaced in one pass, so a value that looks like a key stays as it is.</remarks>
    public static string FillTemplate(string name, Dictionary<string, string> values) =>
        Placeholder().Replace(Read(name), placeholder => values[placeholder.Groups["key"].Value]);

    [GeneratedRegex(@"\{\{(?<key>\w+)\}\}")]
    private static partial Regex Placeholder();
}
