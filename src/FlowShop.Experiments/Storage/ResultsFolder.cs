namespace FlowShop.Experiments;

/// <summary>An experiment's folder. The logs are its truth; the other files are made from them, and each is replaced in one step or not at all.</summary>
internal sealed class ResultsFolder
{
    public const string RunsTable = "runs.csv";
    public const string Summary = "summary.json";
    public const string Markdown = "summary.md";
    public const string Page = "report.html";
    public const string Script = "array.sbatch";

    private static readonly string[] Outputs = [RunsTable, Summary, Markdown, Page, Script];

    private readonly string _name;

    public ResultsFolder(string path)
    {
        _name = path;
        Root = Guard(() => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (File.Exists(Root))
        {
            throw Fault("This is a file. Name a folder.");
        }

        if (
            !Directory.Exists(Logs) && Array.Find(Outputs, name => Path.Exists(Path.Combine(Root, name))) is { } foreign
        )
        {
            throw Fault(
                $"The folder has a '{foreign}' but no stored runs, so that file may be your own. Move it, or name another folder."
            );
        }
    }

    public string Root { get; }

    public string Logs => Path.Combine(Root, "stored-runs");

    public string SlurmLogs => Path.Combine(Root, "slurm-logs");

    /// <summary>Whether a comparison writes this file, so that it is no instance.</summary>
    public bool Owns(string fullPath) =>
        Path.GetDirectoryName(fullPath) is var parent
        && (parent == Logs || parent == SlurmLogs || (parent == Root && Outputs.Contains(Path.GetFileName(fullPath))));

    /// <summary>Keeps a second process from the same work on the same cores. The logs do not rely on it, since some cluster file systems have no locks.</summary>
    public IDisposable Claim(Shard? shard) =>
        Guard(() =>
        {
            Directory.CreateDirectory(Logs);
            var path = Path.Combine(Logs, shard is null ? "all.lock" : $"{shard.Number}-of-{shard.Count}.lock");
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (error.HResult is 11 or 35 or unchecked((int)0x80070020))
            {
                // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
                throw Fault(
                    $"Another process is running {(shard is null ? "an experiment" : $"the shard {shard}")} in this folder. Wait for it to end, or name another folder."
                );
            }
        });

    public string Replace(string name, Action<Stream> write) =>
        Guard(() =>
        {
            Directory.CreateDirectory(Logs);
            var (path, partial) = (Path.Combine(Root, name), Path.Combine(Logs, $"{Guid.NewGuid():N}.partial"));
            try
            {
                using (var stream = File.Create(partial, 1 << 16))
                {
                    write(stream);
                }

                File.Move(partial, path, overwrite: true);
                return Path.Combine(_name, name);
            }
            finally
            {
                File.Delete(partial);
            }
        });

    /// <summary>Turns what the file system refuses into a diagnostic. A file past its size limit is an <see cref="ArgumentException"/>.</summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Fault(
                $"The folder cannot be used: {error.Message.TrimEnd('.')}. Check its name, its permissions and the free space, and run the same command again; the stored runs are kept."
            );
        }
    }

    public InputException Fault(string message) =>
        new(ExperimentDiagnostics.FolderUnusable, message, new Location { File = _name });
}
