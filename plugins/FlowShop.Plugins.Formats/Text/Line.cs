namespace FlowShop.Plugins.Formats;

/// <summary>A line of a <see cref="TextInput"/>, without its comment.</summary>
/// <param name="Number">Its number in the file, from 1.</param>
/// <param name="Start">Where it starts in the whole text.</param>
/// <param name="End">Where its comment or its line break starts.</param>
/// <param name="WordCount">How many words it has.</param>
internal sealed record Line(int Number, int Start, int End, int WordCount);
