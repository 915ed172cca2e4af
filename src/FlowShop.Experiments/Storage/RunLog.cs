namespace FlowShop.Experiments;

/// <summary>What has been read so far of one log in <c>stored-runs</c>.</summary>
internal sealed class RunLog(string path)
{
    public string Path { get; } = path;

    /// <summary>The computer that the log's first line describes.</summary>
    /// <remarks>It is null until that line has been read. It stays null if that line is damaged.</remarks>
    public Computer? Computer { get; set; }

    public Dictionary<string, Provenance> ProvenanceById { get; } = [];

    public List<RunRecord> Runs { get; } = [];

    /// <summary>The number of whole lines that make no sense.</summary>
    /// <remarks>Half a last line is not among them: a kill leaves one, and a writer may still finish it.</remarks>
    public int DamagedLines { get; set; }

    /// <summary>Where the next line begins.</summary>
    public long BytesRead { get; set; }
}
