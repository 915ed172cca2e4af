using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>What has been read of one log.</summary>
internal sealed class StoredLog(string path)
{
    public string Path { get; } = path;

    public MachineRecord? Machine { get; set; }

    public Dictionary<string, RunSetup> Setups { get; } = [];

    public List<RunRecord> Runs { get; } = [];

    /// <summary>Whole lines that make no sense. Half a last line is not among them: a kill leaves one, and a writer may still finish it.</summary>
    public int DamagedLines { get; set; }

    public long BytesRead { get; set; }
}

/// <summary>Reads a folder's logs, and on later calls only what has been added to them.</summary>
internal sealed class RunStore(ResultsFolder folder)
{
    private readonly SortedDictionary<string, StoredLog> _logs = new(StringComparer.Ordinal);
    private byte[] _buffer = new byte[1 << 20];

    /// <summary>The logs, oldest first.</summary>
    public IReadOnlyCollection<StoredLog> Read() =>
        folder.Guard(() =>
        {
            foreach (var path in Directory.Exists(folder.Logs) ? Directory.GetFiles(folder.Logs, "*.jsonl") : [])
            {
                _logs.TryAdd(path, new StoredLog(path));
                ReadOn(_logs[path]);
            }

            return _logs.Values;
        });

    private void ReadOn(StoredLog log)
    {
        using var file = File.OpenHandle(
            log.Path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        while (true)
        {
            var count = RandomAccess.Read(file, _buffer, log.BytesRead);
            var lines = _buffer.AsSpan(0, _buffer.AsSpan(0, count).LastIndexOf((byte)'\n') + 1);
            if (lines.IsEmpty && count < _buffer.Length)
            {
                return;
            }

            foreach (var line in ((ReadOnlySpan<byte>)lines).Split((byte)'\n'))
            {
                if (lines[line].Trim(" \r"u8) is { IsEmpty: false } text && !TryAdd(log, text))
                {
                    log.DamagedLines++;
                }
            }

            log.BytesRead += lines.Length;
            _buffer = lines.IsEmpty ? new byte[2 * _buffer.Length] : _buffer;
        }
    }

    private bool TryAdd(StoredLog log, ReadOnlySpan<byte> text)
    {
        try
        {
            // The version is read alone first, since a newer header may have another shape.
            if (
                log.Machine is null
                && JsonSerializer.Deserialize<Versioned>(text, Json.Lines)?.FormatVersion
                    is > LogLine.CurrentVersion
                        and var version
            )
            {
                throw folder.Fault(
                    $"'{Path.GetFileName(log.Path)}' has the format version {version}, and this FlowShop reads {LogLine.CurrentVersion}. Use a newer FlowShop."
                );
            }

            switch (JsonSerializer.Deserialize<LogLine>(text, Json.Lines))
            {
                case { Machine: { } machine }:
                    log.Machine = machine;
                    return true;
                case { Setup: { } setup }:
                    log.Setups[setup.Id] = setup;
                    return true;
                case { Run: { Value: >= 0, Failure: null } or { Value: null, Failure: not null }, Run: var run }
                    when log.Setups.ContainsKey(run.Setup):
                    log.Runs.Add(run);
                    return true;
                default:
                    return false;
            }
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private sealed record Versioned(int? FormatVersion = null);
}
