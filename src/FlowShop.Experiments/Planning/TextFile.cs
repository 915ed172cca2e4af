using System.Text;
using System.Text.Unicode;

namespace FlowShop.Experiments;

/// <summary>Reads a small file that a person saved.</summary>
internal static class TextFile
{
    private const int MostBytes = 64 << 20;

    /// <summary>By its byte-order mark; else as UTF-16 if it begins like it, as UTF-8 if it is valid, or as Windows-1252.</summary>
    /// <param name="path">The file.</param>
    /// <param name="isUnicode">Whether to refuse the last guess, because the file's texts become names.</param>
    public static string Read(string path, bool isUnicode = false)
    {
        var bytes = ReadBytes(path);
        var encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] => Encoding.UTF8,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ when isUnicode => throw new InputException(
                ExperimentDiagnostics.InvalidExperiment,
                "The file is not Unicode text. Save it as UTF-8.",
                new Location { File = path }
            ),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A');
    }

    private static byte[] ReadBytes(string path)
    {
        string fault;
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var copy = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int count; copy.Length <= MostBytes && (count = stream.Read(buffer)) > 0; )
            {
                copy.Write(buffer, 0, count);
            }

            if (copy.Length <= MostBytes)
            {
                return copy.ToArray();
            }

            fault = $"The file is larger than {MostBytes >> 20} MB. Check that it is the right one.";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            fault =
                Directory.Exists(path) ? "This is a folder. Name a file."
                : !File.Exists(path) ? "There is no such file. Check the path."
                : $"The file cannot be read: {error.Message} Check its permissions.";
        }

        throw new InputException(ExperimentDiagnostics.InvalidExperiment, fault, new Location { File = path });
    }
}
