using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>The words of changeover tables, in several languages.</summary>
internal static partial class ChangeoverVocabulary
{
    private static readonly WordSet NoJobWords = new(
        "start initial first begin beginning idle empty none nothing anfang leer inicio inicial début iniziale начало",
        "开始 初始"
    );

    /// <summary>Whether a name such as "Start" or "0" stands for what comes before a machine's first job.</summary>
    public static bool MeansNoJob(string name) =>
        name is "0" or "-" or "–" or "—"
        || (WordSplitter.AllWords(name) is [var word, ..] && NoJobWords.Contains(word.ToLowerInvariant()));

    /// <summary>Whether a text, such as a sheet's name, has a word for changeovers.</summary>
    public static bool MentionsChangeovers(string text) => ChangeoverWord().IsMatch(text);

    /// <summary>The side that a heading names first, so "To \ From" gives To; null if it names none.</summary>
    public static ChangeoverSide? SideOf(string heading) =>
        WordSplitter.WordsOfHeading(heading).Select(SideOfWord).FirstOrDefault(side => side is not null);

    /// <summary>Whether a heading is the corner of a matrix, as "From \ To" is.</summary>
    public static bool NamesBothSides(string heading) =>
        WordSplitter.WordsOfHeading(heading).Select(SideOfWord).Where(side => side is not null).Distinct().Count() == 2;

    /// <summary>Whether a cell is the x with which people cross out the diagonal of a matrix.</summary>
    public static bool IsCrossedOut(string text) => text is "x" or "X";

    private static ChangeoverSide? SideOfWord(string word) =>
        word switch
        {
            "from" or "before" or "previous" or "prev" or "preceding" or "predecessor" => ChangeoverSide.From,
            "von" or "vorher" or "vorgänger" or "desde" or "anterior" or "van" => ChangeoverSide.From,
            "to" or "after" or "next" or "following" or "successor" => ChangeoverSide.To,
            "nach" or "nachher" or "nachfolger" or "hasta" or "siguiente" or "vers" or "naar" => ChangeoverSide.To,
            _ => null,
        };

    [GeneratedRegex(
        "set-?up|change[- ]?over|rüst|ruest|cambio|changement|omstel|переналад|换型|段取",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ChangeoverWord();
}
