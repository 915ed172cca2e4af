using System.Text;

namespace FlowShop.Experiments;

/// <summary>Drains a program's output on a thread of its own, and keeps the last line that is not blank.</summary>
internal sealed class LastLineReader
{
    public const int MostMegabytes = 64;

    private const int MostCharacters = MostMegabytes * 1024 * 1024;
    private const int BufferLength = 16 * 1024;

    /// <summary>A process that could not be ended may hold the stream open.</summary>
    private static readonly TimeSpan EndTimeout = TimeSpan.FromSeconds(1);

    private readonly StringBuilder _line = new();
    private readonly Thread _thread;
    private volatile string _lastLine = "";
    private volatile bool _isEndless;

    /// <param name="output">The stream.</param>
    /// <param name="onEndless">Called if the output passes <see cref="MostMegabytes"/>.</param>
    public LastLineReader(StreamReader output, Action onEndless)
    {
        _thread = new Thread(() => Drain(output, onEndless)) { IsBackground = true };
        _thread.Start();
    }

    public bool IsEndless => _isEndless;

    public string WaitForLastLine()
    {
        _thread.Join(EndTimeout);
        return _lastLine;
    }

    private void Drain(StreamReader output, Action onEndless)
    {
        using var reader = output;
        var buffer = new char[BufferLength];
        var total = 0;
        while (reader.Read(buffer) is > 0 and var count)
        {
            total += count;
            if (total > MostCharacters)
            {
                _isEndless = true;
                onEndless();
                return;
            }

            Add(buffer.AsSpan(0, count));
        }

        EndLine();
    }

    private void Add(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny('\n', '\r') is >= 0 and var end)
        {
            _line.Append(text[..end]);
            EndLine();
            text = text[(end + 1)..];
        }

        _line.Append(text);
    }

    private void EndLine()
    {
        if (_line.ToString().Trim() is { Length: > 0 } line)
        {
            _lastLine = line;
        }

        _line.Clear();
    }
}
