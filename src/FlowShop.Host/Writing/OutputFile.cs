using IOPath = System.IO.Path;

namespace FlowShop.Hosting;

/// <summary>A file to write: checked before the work starts, and then replaced in one step or not at all.</summary>
public sealed class OutputFile
{
    private const int BufferBytes = 64 * 1024;

    /// <summary>A longer chain of symbolic links is taken for a circle. Linux has the same limit.</summary>
    private const int MostLinksFollowed = 40;

    /// <summary>The real file behind <see cref="Path"/>. Replacing this one leaves any link to it in place.</summary>
    private readonly string _target;

    /// <summary>Checks that the file can be written, and is none of the inputs.</summary>
    /// <exception cref="InputException">It cannot be written, or it is one of the inputs.</exception>
    public OutputFile(string path, params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(path);
        Path = path;
        if (path.Length == 0)
        {
            throw Fault("The name of the output is empty. Name a file, such as plan.html.");
        }

        try
        {
            _target = FollowLinks(path);
            RequireSuitableTarget(inputs);
            RequireWritable();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(error);
        }
    }

    /// <summary>The path as it was given.</summary>
    public string Path { get; }

    private string TargetFolder => IOPath.GetDirectoryName(_target)!;

    /// <summary>Writes beside the file and then moves over it, so that a failure leaves what was there.</summary>
    /// <exception cref="InputException">It could not be written.</exception>
    public void Write(Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        var temporary = NewTemporaryPath();
        try
        {
            using (var stream = File.Create(temporary, BufferBytes))
            {
                write(stream);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(_target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(_target));
            }

            File.Move(temporary, _target, overwrite: true);
        }
        catch (Exception error) when (IsFileSystemFailure(error))
        {
            throw Unwritable(error);
        }
        catch (InputException error) when (error.Diagnostic.Location is null)
        {
            // An exporter knows only the stream, so its refusal gets the file's name here.
            var refusal = error.Diagnostic;
            throw new InputException(refusal.Descriptor, refusal.Message, new Location { File = Path });
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static bool IsFileSystemFailure(Exception error)
    {
        // A full disk fails inside the exporter, and so comes wrapped as its failure, but is not its fault.
        var cause = error is PluginException ? error.InnerException : error;

        // This is how .NET reports a file that has reached the limit on its size.
        var isFileTooLarge = cause is ArgumentOutOfRangeException { ParamName: "value" };
        return isFileTooLarge || cause is IOException or UnauthorizedAccessException;
    }

    /// <summary>The full path with every symbolic link followed, in its folders too.</summary>
    private static string FollowLinks(string path, int linksFollowed = 0)
    {
        var resolved = IOPath.GetFullPath(path);
        if (IOPath.GetDirectoryName(resolved) is { } folder)
        {
            resolved = IOPath.Combine(FollowLinks(folder, linksFollowed), IOPath.GetFileName(resolved));
        }

        if (new FileInfo(resolved).LinkTarget is not { } linkTarget)
        {
            return resolved;
        }

        if (linksFollowed >= MostLinksFollowed)
        {
            throw new IOException("Its links go round in a circle");
        }

        // A link's target is relative to the link's folder.
        return FollowLinks(IOPath.Combine(IOPath.GetDirectoryName(resolved)!, linkTarget), linksFollowed + 1);
    }

    private void RequireSuitableTarget(IEnumerable<string> inputs)
    {
        if (Directory.Exists(_target))
        {
            throw Fault("This is a folder. Name a file.");
        }

        if (!Directory.Exists(TargetFolder))
        {
            throw Fault("Its folder does not exist. Create it, or name another.");
        }

        if (File.Exists(_target) && inputs.Any(IsTarget))
        {
            throw Fault("This is the input. Name another file.");
        }
    }

    private bool IsTarget(string input) => File.Exists(input) && AreOneEntry(FollowLinks(input), _target);

    /// <summary>Whether two paths that exist are one file or folder.</summary>
    /// <remarks>
    /// Some file systems ignore letter case, on any platform. Two spellings are two files only if the folder lists
    /// both.
    /// </remarks>
    private static bool AreOneEntry(string path, string other)
    {
        if (path == other || !path.Equals(other, StringComparison.OrdinalIgnoreCase))
        {
            return path == other;
        }

        // Two roots that differ only in case are one drive.
        if (IOPath.GetDirectoryName(path) is not { } folder)
        {
            return true;
        }

        string[] spellings = [IOPath.GetFileName(path), IOPath.GetFileName(other)];
        var listed = Directory.EnumerateFileSystemEntries(folder).Select(IOPath.GetFileName);
        var areTwoEntries = spellings[0] != spellings[1] && listed.Intersect(spellings).Count() == 2;
        return !areTwoEntries && AreOneEntry(folder, IOPath.GetDirectoryName(other)!);
    }

    /// <summary>
    /// Throws if the folder takes no new file, or the file cannot be opened to write. It changes nothing.
    /// </summary>
    private void RequireWritable()
    {
        File.Create(NewTemporaryPath(), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        if (File.Exists(_target))
        {
            File.OpenHandle(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }

    /// <summary>It lies in the target's folder, because a move is one step only within one file system.</summary>
    private string NewTemporaryPath() => IOPath.Combine(TargetFolder, $".flowshop-{Guid.NewGuid():N}.partial");

    private InputException Unwritable(Exception error)
    {
        var cause = error.GetBaseException().Message.TrimEnd('.');
        return Fault(
            $"The file cannot be written: {cause}. "
                + "Check the permissions and the free space, close any program that holds it, or name another."
        );
    }

    private InputException Fault(string message) =>
        new(HostDiagnostics.InvalidRequest, message, new Location { File = Path });
}
