using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Appends runs to a new file that no other process ever writes, so the worst that a kill or a full disk leaves is half of its last line. Thread-safe.</summary>
internal sealed class RunLog(ResultsFolder folder) : IDisposable
{
    /// <summary>Each run goes to the system at once, which is enough against a kill. Only a power cut needs the disk itself, and waiting for that costs more than a short run.</summary>
    private static readonly TimeSpan SyncInterval = TimeSpan.FromSeconds(0.25);

    private readonly Lock _lock = new();
    private readonly HashSet<string> _setups = [];
    private readonly ArrayBufferWriter<byte> _pending = new();
    private FileStream? _file;
    private long _synced;
    private InputException? _fault;

    public void Add(RunSetup setup, RunRecord run)
    {
        lock (_lock)
        {
            try
            {
                // After a write that failed, the next would join its half line.
                _file = _fault is null ? folder.Guard(() => Append(setup, run)) : throw _fault;
            }
            catch (InputException fault)
            {
                _fault = fault;
                throw;
            }
        }
    }

    public void Dispose()
    {
        using var file = _file;
        if (file is not null && _fault is null)
        {
            folder.Guard(() => Sync(file));
        }
    }

    private FileStream Append(RunSetup setup, RunRecord run)
    {
        _pending.ResetWrittenCount();
        if (_file is null)
        {
            var name = string.Create(
                CultureInfo.InvariantCulture,
                $"{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}-{Guid.NewGuid().ToString("N")[..12]}.jsonl"
            );
            _file = new FileStream(
                Path.Combine(folder.Logs, name),
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.Read,
                bufferSize: 0
            );
            Queue(new(LogLine.CurrentVersion, MachineRecord.Here()));
        }

        if (_setups.Add(setup.Id))
        {
            Queue(new(Setup: setup));
        }

        Queue(new(Run: run));
        _file.Write(_pending.WrittenSpan);
        return Stopwatch.GetElapsedTime(_synced) < SyncInterval ? _file : Sync(_file);
    }

    private FileStream Sync(FileStream file)
    {
        file.Flush(flushToDisk: true);
        _synced = Stopwatch.GetTimestamp();
        return file;
    }

    private void Queue(LogLine line)
    {
        _pending.Write(JsonSerializer.SerializeToUtf8Bytes(line, Json.Lines));
        _pending.Write("\n"u8);
    }
}
