namespace FlowShop.Plugins.Formats;

/// <summary>How many cells of a row or a column are numbers, and how many are texts.</summary>
internal readonly record struct CellCounts(int Numbers, int Texts)
{
    public bool HasNumbers => Numbers > 0;

    public bool HasTexts => Texts > 0;

    public bool IsBlank => !HasNumbers && !HasTexts;

    public bool IsOnlyText => HasTexts && !HasNumbers;

    public bool IsMostlyText => Texts > Numbers;
}
