namespace FlowShop.Plugins.Formats;

/// <summary>The word that a request gives in place of a column or a sheet, to say that there is none.</summary>
internal static class NoneKeyword
{
    public const string Text = "none";

    public static bool Matches(string name) => name.Equals(Text, StringComparison.OrdinalIgnoreCase);
}
