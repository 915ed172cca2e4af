namespace FlowShop.Hosting;

/// <summary>A file to write: checked before the work starts, and then replaced in one step or not at all.</summary>
public sealed class OutputFile
{
    private readonly string _target = "";

    /// <summary>Checks that the file can be written, and is none of the inputs.</summary>
    /// <exception cref="InputException">It cannot, or it is.</exception>
    public OutputFile(string path, params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(path);
        Path = path;
        try
        {
            _target =
                path.Length == 0
                    ? throw Fault("The name of the output is empty. Name a file, such as plan.html.")
                    : Resolve(path);
            var fault =
                Directory.Exists(_target) ? "This is a folder. Name a file."
                : !Directory.Exists(System.IO.Path.GetDirectoryName(_target))
                    ? "Its folder does not exist. Create it, or name another."
                : File.Exists(_target)
                && inputs.Any(input =>
                    File.Exists(input) && Resolve(input).Equals(_target, StringComparison.OrdinalIgnoreCase)
                )
                    ? "This is the input. Name another file."
                : null;
            if (fault is not null)
            {
                throw Fault(fault);
            }

            File.Create(Partial(), 1, FileOptions.DeleteOnClose).Dispose();
            if (File.Exists(_target))
            {
                File.OpenHandle(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(error);
        }
    }

    /// <summary>The path as it was given.</summary>
    public string Path { get; }

    /// <summary>Writes beside the file and then moves over it, so that a failure leaves what was there.</summary>
    /// <exception cref="InputException">It could not be written.</exception>
    public void Write(Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        var partial = Partial();
        try
        {
            using (var stream = File.Create(partial, 1 << 16))
            {
                write(stream);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(_target))
            {
                File.SetUnixFileMode(partial, File.GetUnixFileMode(_target));
            }

            File.Move(partial, _target, overwrite: true);
        }
        catch (Exception error)
            when ((error is PluginException ? error.InnerException : error)
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentOutOfRangeException { ParamName: "value" }
            )
        {
            // A full disk fails inside the exporter, and is not its fault. A file past its size limit is out of range.
            throw Unwritable(error);
        }
        catch (InputException refusal) when (refusal.Diagnostic.Location is null)
        {
            throw new InputException(
                refusal.Diagnostic.Descriptor,
                refusal.Diagnostic.Message,
                new Location { File = Path }
            );
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>The path with every link followed, in its folders too.</summary>
    private static string Resolve(string path, int links = 0)
    {
        var full = System.IO.Path.GetFullPath(path);
        var place = System.IO.Path.GetDirectoryName(full) is { } folder
            ? System.IO.Path.Combine(Resolve(folder, links), System.IO.Path.GetFileName(full))
            : full;
        return new FileInfo(place).LinkTarget is { } target
            ? Resolve(
                System.IO.Path.Combine(System.IO.Path.GetDirectoryName(place)!, target),
                links < 40 ? links + 1 : throw new IOException("Its links go round in a circle")
            )
            : place;
    }

    private string Partial() =>
        System.IO.Path.Combine(System.IO.Path.GetDirectoryName(_target)!, $".flowshop-{Guid.NewGuid():N}.partial");

    private InputException Unwritable(Exception error) =>
        Fault(
            $"The file cannot be written: {error.GetBaseException().Message.TrimEnd('.')}. Check the permissions and the free space, close any program that holds it, or name another."
        );

    private InputException Fault(string message) =>
        new(HostDiagnostics.InvalidRequest, message, new Location { File = Path });
}
