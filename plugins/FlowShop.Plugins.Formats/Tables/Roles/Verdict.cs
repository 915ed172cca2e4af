namespace FlowShop.Plugins.Formats;

/// <summary>The role that a column's clues speak for most.</summary>
/// <param name="Role">The role.</param>
/// <param name="Score">The strengths of the clues for it, added up.</param>
/// <param name="IsGuess">Whether the clues are too few or too divided to be sure.</param>
/// <param name="Reason">The clues, in words for the user.</param>
internal sealed record Verdict(ColumnRole Role, int Score, bool IsGuess, string Reason)
{
    public bool IsStated => Score >= (int)Strength.Stated;
}
