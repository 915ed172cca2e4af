using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Appends runs to a new log, which it creates with the first run. Thread-safe.</summary>
/// <remarks>
/// No other process ever writes this file, so the worst that a kill or a full disk leaves is half of its last line.
/// </remarks>
internal sealed class RunLogWriter(ResultsFolder folder) : IDisposable
{
    private const int RandomDigitsInName = 12;

    /// <summary>
    /// Each run goes to the operating system at once, which is enough against a kill. Only a power cut needs it on the
    /// disk itself. Waiting for the disk costs more than a short run, so it is done no more often than this.
    /// </summary>
    private static readonly TimeSpan DiskFlushInterval = TimeSpan.FromSeconds(0.25);

    private readonly Lock _lock = new();
    private readonly HashSet<string> _writtenProvenanceIds = [];

    /// <summary>The lines for one run, gathered so that they take one write.</summary>
    private readonly MemoryStream _pendingLines = new();

    private FileStream? _file;
    private long _lastDiskFlush;
    private InputException? _writeError;

    /// <exception cref="InputException">This write failed, or an earlier one did.</exception>
    public void Add(Provenance provenance, RunRecord run)
    {
        lock (_lock)
        {
            // A write that failed may have left half a line, and the next line would be joined to it.
            if (_writeError is not null)
            {
                throw _writeError;
            }

            try
            {
                folder.Guard(() => Append(provenance, run));
            }
            catch (InputException error)
            {
                _writeError = error;
                throw;
            }
        }
    }

    public void Dispose()
    {
        using var file = _file;
        if (file is not null && _writeError is null)
        {
            folder.Guard(() => FlushToDisk(file));
        }
    }

    private void Append(Provenance provenance, RunRecord run)
    {
        _pendingLines.SetLength(0);
        if (_file is null)
        {
            _file = CreateFile();
            AddPendingLine(new LogLine(LogLine.CurrentVersion, Computer.Current()));
        }

        if (_writtenProvenanceIds.Add(provenance.Id))
        {
            AddPendingLine(new LogLine(Provenance: provenance));
        }

        AddPendingLine(new LogLine(Run: run));
        _pendingLines.WriteTo(_file);

        if (Stopwatch.GetElapsedTime(_lastDiskFlush) >= DiskFlushInterval)
        {
            FlushToDisk(_file);
        }
    }

    /// <summary>The name begins with the time, so that logs sort by their age.</summary>
    private FileStream CreateFile()
    {
        var random = Guid.NewGuid().ToString("N")[..RandomDigitsInName];
        var name = string.Create(CultureInfo.InvariantCulture, $"{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}-{random}.jsonl");
        var path = Path.Combine(folder.RunLogsPath, name);
        return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    private void AddPendingLine(LogLine line)
    {
        VisibleJson.Write(JsonSerializer.SerializeToUtf8Bytes(line, JsonFormats.Lines), _pendingLines);
        _pendingLines.Write("\n"u8);
    }

    private void FlushToDisk(FileStream file)
    {
        file.Flush(flushToDisk: true);
        _lastDiskFlush = Stopwatch.GetTimestamp();
    }
}
