namespace FlowShop.Hosting;

/// <summary>Brings a file or a stream into memory, within the limit on an input's size.</summary>
internal sealed class InputLoader(ReadOptions options, SettingNames settingNames, CancellationToken cancellation)
{
    private const int BufferBytes = 64 * 1024;

    /// <summary>Reads a whole file. The readers serve only to word the remedy if there is no such file.</summary>
    /// <exception cref="InputException">It cannot be read, or is too large.</exception>
    public InputContent LoadFile(string path, IEnumerable<Plugin> readers)
    {
        try
        {
            // The file may still be open in a spreadsheet program, which has it for writing.
            var sharing = FileShare.ReadWrite | FileShare.Delete;
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, sharing, bufferSize: 0);
            return LoadStream(stream, path);
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            var message = fault + SchemeHint(path, readers);
            throw new InputException(InputDiagnostics.Unreadable, message, new Location { File = path });
        }
    }

    /// <summary>Reads a stream to its end. The name stands for it in messages.</summary>
    /// <exception cref="InputException">It is too large.</exception>
    public InputContent LoadStream(Stream stream, string name)
    {
        // A pipe does not know its length, so the limit is checked again as the bytes come.
        var knownLength = stream.CanSeek ? stream.Length - stream.Position : 0;
        RequireWithinLimit(knownLength, name);

        using var copy = new MemoryStream((int)knownLength);
        var buffer = new byte[BufferBytes];
        var count = stream.Read(buffer);
        while (count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            RequireWithinLimit(copy.Length + count, name);
            copy.Write(buffer, 0, count);
            count = stream.Read(buffer);
        }

        return new InputContent(name, copy.GetBuffer().AsMemory(0, (int)copy.Length));
    }

    /// <summary>
    /// A further sentence if the path looks like a mistyped name such as "tailard:21"; otherwise empty.
    /// </summary>
    private static string SchemeHint(string path, IEnumerable<Plugin> readers)
    {
        // One letter before a colon is a Windows drive.
        var mayHaveScheme = path.IndexOf(':', StringComparison.Ordinal) > 1;
        var prefixes = readers
            .Where(reader => reader.Info.Scheme is not null)
            .Select(reader => $"'{reader.Info.Scheme}:'")
            .ToList();
        if (!mayHaveScheme || prefixes.Count == 0)
        {
            return "";
        }

        return $" Names that are not files begin with {string.Join(" or ", prefixes)}.";
    }

    private void RequireWithinLimit(long bytes, string name)
    {
        if (bytes > options.MaxBytes)
        {
            throw new InputException(
                InputDiagnostics.PastLimit,
                $"The input is larger than the limit of {options.MaxBytes} bytes. "
                    + $"Check that it is the right file, or raise {settingNames.Name(RequestSetting.MaxBytes)}.",
                new Location { File = name }
            );
        }
    }
}
