namespace FlowShop;

/// <summary>How one column of a table was read, or is to be read.</summary>
/// <param name="Heading">Its heading; empty if it has none. Columns with one heading are told by their order.</param>
/// <param name="Role">What it gives.</param>
public sealed record ColumnReading(string Heading, ColumnRole Role)
{
    /// <summary>The machine whose times it gives, where each machine has columns of its own.</summary>
    public string? Machine { get; init; }

    /// <summary>How long a 1 in it is; null if nothing says.</summary>
    public TimeSpan? Unit { get; init; }

    /// <summary>Whether its times are for an order or a piece, or are rates; null if that is open.</summary>
    public TimeBasis? Basis { get; init; }

    /// <summary>How many pieces a time is for, such as 100 under "min per 100".</summary>
    public decimal Pieces { get; init; } = 1;

    /// <summary>Whether its dates are a spreadsheet's numbers for days; null if that is open.</summary>
    public bool? HasDayNumbers { get; init; }

    /// <summary>Why it has its role, in a few words.</summary>
    public string Reason { get; init; } = "";

    /// <summary>Whether its role is a guess.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Its first few cells, as they are written.</summary>
    public IReadOnlyList<string> FirstCells { get; init; } = [];
}
