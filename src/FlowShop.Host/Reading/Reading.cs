namespace FlowShop.Hosting;

/// <summary>How an input was read, to show to the user and to save for the next input of its kind.</summary>
public sealed class Reading
{
    internal Reading(Instance? instance, ReadingLog log, IReadOnlyList<Diagnostic> diagnostics)
    {
        Instance = instance;
        Tables = log.Tables;
        Options = log.Settled;
        Diagnostics = diagnostics;
    }

    /// <summary>The shop; null if the input was refused. The last diagnostic then says why.</summary>
    public Instance? Instance { get; }

    /// <summary>The role of each column, as far as the reader came. An input that is no table has none.</summary>
    public IReadOnlyList<TableReading> Tables { get; }

    /// <summary>The options that were given, and with them every choice that the reader made.</summary>
    public ReadOptions Options { get; }

    /// <summary>What was guessed, left out or refused.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Writes the file that <see cref="ReadOptions.ReadingFile"/> takes.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="path">Where the file will be. It names other files relative to itself.</param>
    public void Save(Stream output, string path)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(path);
        ReadingFileWriter.Write(Options, output, path);
    }
}
