using System.Text;
using System.Text.Unicode;

namespace FlowShop.Experiments;

/// <summary>Reads a small text file that a person saved, in whichever encoding their editor chose.</summary>
internal static class TextFile
{
    private const int MostMegabytes = 64;
    private const int MostBytes = MostMegabytes * 1024 * 1024;
    private const int BufferBytes = 64 * 1024;
    private const int WesternWindowsCodePage = 1252;
    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';

    /// <summary>Reads a file as Unicode if it can be, and else as Windows-1252.</summary>
    public static string Read(string path)
    {
        var bytes = ReadBytes(path);
        var encoding = FindUnicodeEncoding(bytes)
            ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternWindowsCodePage)!;
        return Decode(bytes, encoding);
    }

    /// <summary>Reads a file whose texts become names, so that its code page must not be guessed.</summary>
    public static string ReadUnicode(string path)
    {
        var bytes = ReadBytes(path);
        var encoding = FindUnicodeEncoding(bytes)
            ?? throw ExperimentErrors.Invalid("The file is not Unicode text. Save it as UTF-8.", path);
        return Decode(bytes, encoding);
    }

    private static Encoding? FindUnicodeEncoding(byte[] bytes) =>
        bytes switch
        {
            // UTF-16 without a byte-order mark shows by the zero byte of its first character.
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,

            // These are the marks of UTF-16 and UTF-32. Decode goes by a mark, whichever encoding it is given.
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    private static string Decode(byte[] bytes, Encoding encoding)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadWithinLimit(file, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw ExperimentErrors.Invalid(ExplainUnreadable(path, error), path);
        }
    }

    /// <summary>The size is checked while reading, because a pipe has no length to ask for.</summary>
    private static byte[] ReadWithinLimit(FileStream file, string path)
    {
        using var content = new MemoryStream();
        var buffer = new byte[BufferBytes];
        while (content.Length <= MostBytes)
        {
            var count = file.Read(buffer);
            if (count == 0)
            {
                return content.ToArray();
            }

            content.Write(buffer, 0, count);
        }

        throw ExperimentErrors.Invalid(
            $"The file is larger than {MostMegabytes} MB. Check that it is the right one.",
            path
        );
    }

    private static string ExplainUnreadable(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "This is a folder. Name a file.";
        }

        return File.Exists(path)
            ? $"The file cannot be read: {error.Message} Check its permissions."
            : "There is no such file. Check the path.";
    }
}
