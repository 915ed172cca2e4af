using System.Text;
using System.Xml;

namespace FlowShop.Experiments;

/// <summary>Fits a user's text for a figure.</summary>
internal static class FigureText
{
    public const string Font = "Arial";

    /// <summary>A character that XML cannot hold becomes a space, and so does a line break.</summary>
    public static string Of(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsShown(rune) ? rune.ToString() : " "));

    private static bool IsShown(Rune rune) =>
        !Rune.IsControl(rune) && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
}
