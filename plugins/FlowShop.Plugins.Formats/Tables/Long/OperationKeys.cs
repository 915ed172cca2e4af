namespace FlowShop.Plugins.Formats;

/// <summary>The two columns that say which operation a row is.</summary>
/// <param name="Job">The jobs, or the products.</param>
/// <param name="Machine">The machines.</param>
/// <param name="IsGuess">Whether only their values show it, and not their headings.</param>
internal sealed record OperationKeys(int Job, int Machine, bool IsGuess = false);
