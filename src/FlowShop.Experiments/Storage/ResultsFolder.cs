namespace FlowShop.Experiments;

/// <summary>The folder in which an experiment stores its runs and writes its report.</summary>
/// <remarks>The logs of runs are the only record. Every other file is made from them, and can be made again.</remarks>
internal sealed class ResultsFolder
{
    public const string RunsCsv = "runs.csv";
    public const string SummaryJson = "summary.json";
    public const string SummaryMarkdown = "summary.md";
    public const string ReportPage = "report.html";
    public const string SlurmScript = "array.sbatch";
    public const string PaperFolder = "for-paper";
    public const string RaceCsv = "race.csv";
    public const string TunedJson = "tuned.json";
    public const string TuningMarkdown = "tuning.md";
    public const string TestFolder = "test";

    private const int WriteBufferBytes = 64 * 1024;

    // The codes with which each system refuses a file that another process has locked.
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);

    private static readonly string[] OutputFiles =
    [
        RunsCsv,
        SummaryJson,
        SummaryMarkdown,
        ReportPage,
        SlurmScript,
        PaperFolder,
    ];
    private static readonly string[] OutputFilesOfRace = [RaceCsv, TunedJson, TuningMarkdown];

    /// <summary>The path as the user wrote it, for messages.</summary>
    private readonly string _givenPath;

    private readonly bool _isOfRace;
    private readonly string[] _ownFiles;

    /// <exception cref="InputException">
    /// The path is a file, or writing there could replace a file of the user's.
    /// </exception>
    public ResultsFolder(string path, bool isOfRace = false)
    {
        _givenPath = path;
        _isOfRace = isOfRace;
        _ownFiles = isOfRace ? OutputFilesOfRace : OutputFiles;
        FullPath = Guard(() => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (File.Exists(FullPath))
        {
            throw Error("This is a file. Name a folder.");
        }

        RequireNoFileOfTheUser();
    }

    public string FullPath { get; }

    public string RunLogsPath => Path.Combine(FullPath, "stored-runs");

    public string SlurmLogsPath => Path.Combine(FullPath, "slurm-logs");

    private string PaperPath => Path.Combine(FullPath, PaperFolder);

    private string TestPath => Path.Combine(FullPath, TestFolder);

    /// <summary>Whether a comparison writes this file, so that a glob must not take it for an instance.</summary>
    public bool Owns(string fullPath)
    {
        var parent = Path.GetDirectoryName(fullPath);
        var isOutputFile = parent == FullPath && _ownFiles.Contains(Path.GetFileName(fullPath));
        var isOfTest =
            _isOfRace && fullPath.StartsWith(TestPath + Path.DirectorySeparatorChar, StringComparison.Ordinal);
        return isOutputFile || isOfTest || parent == RunLogsPath || parent == SlurmLogsPath || parent == PaperPath;
    }

    public void RemoveFromPaperFolder(Func<string, bool> isOutdated) =>
        Guard(() =>
        {
            var files = Directory.CreateDirectory(PaperPath).GetFiles();
            foreach (var file in files.Where(file => isOutdated(file.Name)))
            {
                file.Delete();
            }
        });

    /// <summary>
    /// Keeps a second process from doing the same runs on the same cores, until the result is disposed.
    /// </summary>
    /// <remarks>The logs do not rely on this, since some cluster file systems have no locks.</remarks>
    /// <param name="shard">The shard to lock; null for the whole experiment.</param>
    public IDisposable Lock(Shard? shard) => Guard(() => OpenLockFile(shard));

    /// <summary>Writes a file in one step or not at all, so that no reader ever sees half of it.</summary>
    /// <returns>The file's path, beginning as the user wrote the folder's.</returns>
    public string ReplaceFile(string name, Action<Stream> write)
    {
        Guard(() => WriteThenMove(name, write));
        return Path.Combine(_givenPath, name);
    }

    /// <summary>
    /// Does some work on the folder, and turns what the file system refuses into an <see cref="Error"/>.
    /// </summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsRefusalOfFileSystem(error))
        {
            throw Unusable(error);
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    public void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (IsRefusalOfFileSystem(error))
        {
            throw Unusable(error);
        }
    }

    public InputException Error(string message) =>
        new(ExperimentDiagnostics.FolderUnusable, message, new Location { File = _givenPath });

    /// <remarks>
    /// An <see cref="ArgumentException"/> counts too, because a write past the limit on a file's size throws one.
    /// </remarks>
    private static bool IsRefusalOfFileSystem(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    private static bool IsLockedByAnotherProcess(IOException error) =>
        error.HResult is WouldBlockOnLinux or WouldBlockOnMacOS or SharingViolationOnWindows;

    private InputException Unusable(Exception cause) =>
        Error(
            $"The folder cannot be used: {cause.Message.TrimEnd('.')}. Check its name, its permissions and the free "
                + "space, and run the same command again; the stored runs are kept."
        );

    private void RequireNoFileOfTheUser()
    {
        var isComparisonsFolder = Directory.Exists(RunLogsPath);
        if (isComparisonsFolder)
        {
            return;
        }

        if (Array.Find(_ownFiles, name => Path.Exists(Path.Combine(FullPath, name))) is { } existing)
        {
            throw Error(
                $"The folder has a '{existing}' but no stored runs, so that file may be your own. "
                    + "Move it, or name another folder."
            );
        }
    }

    private FileStream OpenLockFile(Shard? shard)
    {
        Directory.CreateDirectory(RunLogsPath);
        var path = Path.Combine(RunLogsPath, shard is null ? "all.lock" : $"{shard.Number}-of-{shard.Count}.lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (IsLockedByAnotherProcess(error))
        {
            var work = shard is null ? "an experiment" : $"the shard {shard}";
            throw Error(
                $"Another process is running {work} in this folder. Wait for it to end, or name another folder."
            );
        }
    }

    private void WriteThenMove(string name, Action<Stream> write)
    {
        Directory.CreateDirectory(RunLogsPath);
        var temporary = Path.Combine(RunLogsPath, $"{Guid.NewGuid():N}.partial");
        try
        {
            using (var stream = File.Create(temporary, WriteBufferBytes))
            {
                write(stream);
            }

            File.Move(temporary, Path.Combine(FullPath, name), overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
