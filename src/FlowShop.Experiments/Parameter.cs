namespace FlowShop.Experiments;

/// <summary>A part or an option that <see cref="Tuning"/> chooses, or holds fixed.</summary>
/// <remarks>With no values and no range, it takes every plugin of the role, or all that the option declares.</remarks>
/// <param name="Key">A role such as <c>acceptance</c>, or <c>PLUGIN.OPTION</c>.</param>
public sealed record Parameter(string Key)
{
    /// <summary>The values to choose among. A single one holds it fixed. Leave it empty for a range.</summary>
    public IReadOnlyList<string> Values { get; init; } = [];

    /// <summary>The least number; the option's declared minimum unless set.</summary>
    public double? From { get; init; }

    /// <summary>The greatest number; the option's declared maximum unless set.</summary>
    public double? To { get; init; }

    /// <summary>Whether each factor of ten in the range gets the same attention.</summary>
    public bool IsLogarithmic { get; init; }
}
