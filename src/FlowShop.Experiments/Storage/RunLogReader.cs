using System.Text.Json;

namespace FlowShop.Experiments;

/// <summary>Reads a folder's logs. Each later call reads only what has been added to them since.</summary>
internal sealed class RunLogReader(ResultsFolder folder)
{
    private const int InitialBufferBytes = 1024 * 1024;
    private const byte Newline = (byte)'\n';

    private readonly SortedDictionary<string, RunLog> _logByPath = new(StringComparer.Ordinal);
    private byte[] _buffer = new byte[InitialBufferBytes];

    /// <returns>The logs, oldest first.</returns>
    /// <exception cref="InputException">A log cannot be read, or is from a newer FlowShop.</exception>
    public IReadOnlyCollection<RunLog> Read()
    {
        folder.Guard(ReadEachLog);
        return _logByPath.Values;
    }

    /// <summary>Whether a run has either a value that a schedule can have or a failure, and not both.</summary>
    private static bool HasValidOutcome(RunRecord run) => run.HasFailed ? run.Value is null : run.Value >= 0;

    private static bool TryAdd(RunLog log, LogLine? line)
    {
        switch (line)
        {
            case { Computer: { } computer }:
                log.Computer = computer;
                return true;
            case { Provenance: { } provenance }:
                log.ProvenanceById[provenance.Id] = provenance;
                return true;
            case { Run: { } run } when HasValidOutcome(run) && log.ProvenanceById.ContainsKey(run.ProvenanceId):
                log.Runs.Add(run);
                return true;
            default:
                return false;
        }
    }

    private void ReadEachLog()
    {
        if (!Directory.Exists(folder.RunLogsPath))
        {
            return;
        }

        foreach (var path in Directory.GetFiles(folder.RunLogsPath, "*.jsonl"))
        {
            _logByPath.TryAdd(path, new RunLog(path));
            ReadNewLines(_logByPath[path]);
        }
    }

    private void ReadNewLines(RunLog log)
    {
        // Another process may be writing the log.
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        using var file = File.OpenHandle(log.Path, FileMode.Open, FileAccess.Read, Sharing);
        while (true)
        {
            var bytes = _buffer.AsSpan(0, RandomAccess.Read(file, _buffer, log.BytesRead));
            var wholeLines = bytes[..(bytes.LastIndexOf(Newline) + 1)];
            if (!wholeLines.IsEmpty)
            {
                AddLines(log, wholeLines);
                log.BytesRead += wholeLines.Length;
            }
            else if (bytes.Length == _buffer.Length)
            {
                // One line is longer than the buffer.
                _buffer = new byte[2 * _buffer.Length];
            }
            else
            {
                return;
            }
        }
    }

    private void AddLines(RunLog log, ReadOnlySpan<byte> lines)
    {
        foreach (var range in lines.Split(Newline))
        {
            var line = lines[range].Trim(" \r"u8);
            if (!line.IsEmpty && !TryAddLine(log, line))
            {
                log.DamagedLines++;
            }
        }
    }

    private bool TryAddLine(RunLog log, ReadOnlySpan<byte> json)
    {
        try
        {
            var mayBeHeader = log.Computer is null;
            if (mayBeHeader)
            {
                RequireKnownVersion(log, json);
            }

            return TryAdd(log, JsonSerializer.Deserialize<LogLine>(json, JsonFormats.Lines));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Reads the version alone, since the rest of a newer header may have another shape.</summary>
    private void RequireKnownVersion(RunLog log, ReadOnlySpan<byte> json)
    {
        var version = JsonSerializer.Deserialize<VersionOnly>(json, JsonFormats.Lines)?.FormatVersion;
        if (version > LogLine.CurrentVersion)
        {
            throw folder.Error(
                $"'{Path.GetFileName(log.Path)}' has the format version {version}, "
                    + $"and this FlowShop reads {LogLine.CurrentVersion}. Use a newer FlowShop."
            );
        }
    }

    private sealed record VersionOnly(int? FormatVersion = null);
}
