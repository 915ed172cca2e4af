using System.Composition;

namespace Extra;

/// <summary>An export that is no plugin, for <see cref="ImportingSolver"/> to import.</summary>
[Export]
public sealed class Motto
{
    public string Text { get; } = "composed by MEF";
}
