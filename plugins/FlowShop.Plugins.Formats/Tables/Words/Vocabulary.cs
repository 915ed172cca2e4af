using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Tells what a heading means. This settles what a table's structure and values leave open.</summary>
internal static partial class Vocabulary
{
    /// <summary>What a heading means by its words.</summary>
    /// <remarks>
    /// Every word must be known, so that a machine called "Weight check" or "Order picking" stays a machine.
    /// </remarks>
    public static Meaning Of(string heading)
    {
        if (IsShippingDate(heading))
        {
            return Meaning.Due;
        }

        if (heading == "∑")
        {
            return Meaning.Total;
        }

        // "Unnamed: 0" is how pandas heads an index that was saved and read again.
        if (heading is "#" or "№" || heading.StartsWith("Unnamed: ", StringComparison.Ordinal))
        {
            return Meaning.Id;
        }

        var allWords = WordSplitter.WordsOfHeading(heading);
        if (allWords is ["work", "center" or "centre"])
        {
            return Meaning.Machine;
        }

        var words = allWords.FindAll(word => !HeadingWords.IsFiller(word));
        if (words.Count == 0 || heading.Any(char.IsDigit))
        {
            return Meaning.None;
        }

        return words.Min(MeaningOfWord);

        // Alone, "min" is a minimum. Beside other words it is the unit.
        Meaning MeaningOfWord(string word) =>
            word == "min" && words.Count > 1 ? Meaning.Time : HeadingWords.MeaningOf(word);
    }

    /// <summary>What a heading means as a symbol of the scheduling literature, such as w_j.</summary>
    public static Meaning OfSymbol(string heading) =>
        heading.ToLowerInvariant().Replace("_", "", StringComparison.Ordinal) switch
        {
            "w" or "wj" or "wi" => Meaning.Weight,
            "d" or "dj" or "di" => Meaning.Due,
            "r" or "rj" or "ri" => Meaning.Release,
            _ => Meaning.None,
        };

    /// <summary>What a heading says of the cells under it. In "Job \ Machine" that is the first part.</summary>
    public static Meaning OfCorner(string heading) => Of(heading.Split('\\', '/')[0]);

    /// <summary>Whether a name is a word for a job with a number, such as J7 or "Order 12".</summary>
    public static bool IsNumberedJob(string name) => OfNumberedName(name) == Meaning.Job;

    /// <summary>Whether a name is a word for a machine with a number, such as M1 or Machine_2.</summary>
    public static bool IsNumberedMachine(string name) => OfNumberedName(name) == Meaning.Machine;

    /// <summary>"Ship" is not among the known words, because alone it may be a machine.</summary>
    private static bool IsShippingDate(string heading) =>
        heading.StartsWith("ship by", StringComparison.OrdinalIgnoreCase)
        || heading.StartsWith("ship date", StringComparison.OrdinalIgnoreCase);

    private static Meaning OfNumberedName(string name)
    {
        var match = NumberedName().Match(name);
        if (!match.Success)
        {
            return Meaning.None;
        }

        var word = match.Groups["word"].Value.ToLowerInvariant();
        return word switch
        {
            "j" => Meaning.Job,
            "m" or "м" or "mc" or "ws" or "wc" => Meaning.Machine,
            _ => HeadingWords.MeaningOf(word),
        };
    }

    /// <summary>Matches a word and a number, perhaps with a colon, or a remark in brackets: "M2 (min)".</summary>
    [GeneratedRegex(@"^(?<word>\p{L}{1,20})[ _.#-]{0,2}[0-9]{1,9}(?: ?[(\[].*|:)?$")]
    private static partial Regex NumberedName();
}
