namespace FlowShop.Plugins.Formats;

/// <summary>What a heading says that its numbers measure, as "(min/100 pcs)" does.</summary>
internal sealed record Measure
{
    public static Measure None { get; } = new();

    /// <summary>The unit of time, also that of a rate.</summary>
    public TimeSpan? Unit { get; init; }

    public TimeBasis? Basis { get; init; }

    /// <summary>How many pieces a time is for.</summary>
    public decimal Pieces { get; init; } = 1;

    /// <summary>What is counted in place of pieces, such as "kg" in "kg/h" or in "Batch (kg)".</summary>
    public string? Counter { get; init; }

    /// <summary>What a rate or a time for a piece counts, as <see cref="CountedWords.NameOf"/> has it.</summary>
    public string? Counted { get; init; }

    /// <summary>The unit if it is none of time, such as "mm", "EUR" or "pcs".</summary>
    public string? OtherUnit { get; init; }

    /// <summary>Whether it is a fixed time, such as a setup, beside the time for the work itself.</summary>
    public bool IsFixed { get; init; }

    /// <summary>This measure, with what it leaves open taken from a heading or a title above it.</summary>
    public Measure Or(Measure above)
    {
        if (OtherUnit is not null)
        {
            return this;
        }

        var takesBasis = Basis is null && !IsFixed;
        return this with
        {
            Unit = Unit ?? above.Unit,
            Basis = takesBasis ? above.Basis : Basis,
            Pieces = takesBasis ? above.Pieces : Pieces,
            Counter = Counter ?? above.Counter,
            Counted = Counted ?? above.Counted,
            IsFixed = IsFixed || above.IsFixed,
        };
    }
}
