namespace FlowShop.Plugins.Formats;

/// <summary>The characters between two blanks of a <see cref="TextInput"/>, which are usually a number.</summary>
/// <param name="Start">Where it starts in the whole text.</param>
/// <param name="Length">How many characters it has; 0 for the end of a line.</param>
internal readonly record struct Word(int Start, int Length)
{
    public int End => Start + Length;

    public bool IsEndOfLine => Length == 0;
}
