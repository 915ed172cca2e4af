namespace FlowShop;

/// <summary>A job that has changed its place.</summary>
public sealed record JobMove
{
    internal JobMove(string job, int from, int to)
    {
        Job = job;
        From = from;
        To = to;
    }

    /// <summary>Its name.</summary>
    public string Job { get; }

    /// <summary>Its position before, from 1.</summary>
    public int From { get; }

    /// <summary>Its position now, from 1.</summary>
    public int To { get; }
}
