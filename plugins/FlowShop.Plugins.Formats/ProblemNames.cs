namespace FlowShop.Plugins.Formats;

/// <summary>Knows the names of the field's other problems and of its rules, however they are spaced.</summary>
internal static class ProblemNames
{
    /// <summary>Larger numbers are rather times, or the machines' names.</summary>
    public const int MostMachinesOfAStage = 20;

    /// <summary>The refusal of the problem that a text names; null if it names none but ours.</summary>
    /// <param name="text">Such as "job shop" or "HFSP".</param>
    /// <param name="finding">Says where the input has the text, as the start of a sentence.</param>
    /// <param name="place">Its place.</param>
    public static InputException? RefusalOf(string text, string finding, Location? place)
    {
        var isFlowShop = Mentions(text, "flow", "fsp", "fssp");
        return text switch
        {
            _ when Mentions(text, "flexiblejob", "fjsp", "fjssp") => Refusals.FlexibleJobShop(finding, place),
            _ when Mentions(text, "jobshop", "jssp") && !isFlowShop => Refusals.JobShop(finding, place),

            // So short a word is often a part of a name, as in "jsp_converted".
            _ when text.Trim().Equals("jsp", StringComparison.OrdinalIgnoreCase) => Refusals.JobShop(finding, place),
            _ when Mentions(text, "openshop", "ossp") && !isFlowShop => Refusals.OpenShop(finding, place),
            _ when Mentions(text, "parallelmachine", "hybridflow", "flexibleflow", "hfsp") => Refusals.ParallelMachines(
                finding,
                place
            ),
            _ when Mentions(text, "distributedpermutation") || (Mentions(text, "distributed", "dpfsp") && isFlowShop) =>
                Refusals.SeveralFactories(finding, place),
            _ => null,
        };
    }

    /// <summary>The rules of ours that a text names, as "no-wait flow shop" does.</summary>
    public static ShopRules RulesIn(string text) =>
        (Mentions(text, "nowait") ? ShopRules.NoWait : 0) | (Mentions(text, "blocking") ? ShopRules.Blocking : 0);

    /// <summary>Whether a text names one of our rules, or one that we lack.</summary>
    public static bool NamesRule(string text) => RulesIn(text) != ShopRules.None || Mentions(text, "noidle");

    /// <summary>An acronym counts only where it is written as one, so that "cross press" has no "ossp".</summary>
    private static bool Mentions(string text, params string[] terms)
    {
        var letters = string.Concat(text.Where(char.IsLetter));
        return terms.Any(term => (IsAcronym(term) ? text : letters).Contains(term, StringComparison.OrdinalIgnoreCase));

        static bool IsAcronym(string term) => term.EndsWith("sp", StringComparison.Ordinal);
    }
}
