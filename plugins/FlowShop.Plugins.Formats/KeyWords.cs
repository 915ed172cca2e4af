namespace FlowShop.Plugins.Formats;

/// <summary>Tells what the names mean under which the field's files give their data, such as <c>nbJobs</c>.</summary>
internal static class KeyWords
{
    /// <summary>These say only that a number or a list follows.</summary>
    private static readonly WordSet Fillers = new(
        "n nb no nr num number count of the param int array set matrix table section data list per each for"
    );

    private static readonly WordSet Remarks = new(
        "best optimal optimum opt makespan cmax solution sol answer result sequence seq permutation perm lb ub bound",
        "bounds bks seed name instance id comment source author version horizon neh objective runtime cpu eof"
    );

    private static readonly WordSet Factories = new("f factory factories nfactories plants lines");

    public static bool IsRemark(string text) => Remarks.ContainsAny(WordsOf(text));

    public static KeyKind KindOf(string key)
    {
        // "J1" and "M2" name one job or machine.
        if (Vocabulary.IsNumberedJob(key) || Vocabulary.IsNumberedMachine(key))
        {
            return KeyKind.Unknown;
        }

        var all = WordsOf(key);

        // Here "sequence" is no answer.
        if (all.Contains("dependent"))
        {
            return KeyKind.Setups;
        }

        var words = all.FindAll(word => !Fillers.Contains(word));
        if (words.Count == 0)
        {
            return all.Contains("n") ? KeyKind.Jobs : KeyKind.Unknown;
        }

        if (
            words.Exists(word => word is "machine" or "machines")
            && words.Exists(word => word is "stage" or "stages" or "parallel")
        )
        {
            return KeyKind.MachinesOfStages;
        }

        // "Setup times" are setups, and "job weights" weights. So the most telling word decides.
        var kinds = words.ConvertAll(word => KindOfWord(word, standsAlone: words.Count == 1));
        KeyKind[] mostTellingFirst =
        [
            KeyKind.Remark,
            KeyKind.Unknown,
            KeyKind.Factories,
            KeyKind.Setups,
            KeyKind.Deadlines,
            KeyKind.DueDates,
            KeyKind.Releases,
            KeyKind.Weights,
            KeyKind.Times,
            KeyKind.Machines,
        ];
        return mostTellingFirst.Where(kinds.Contains).DefaultIfEmpty(KeyKind.Jobs).First();
    }

    private static List<string> WordsOf(string text) =>
        WordSplitter.WordsOfHeading(text.Replace("set-up", "setup", StringComparison.OrdinalIgnoreCase));

    private static KeyKind KindOfWord(string word, bool standsAlone) =>
        word switch
        {
            _ when Remarks.Contains(word) => KeyKind.Remark,
            _ when Factories.Contains(word) => KeyKind.Factories,
            "njobs" or "nj" or "tasks" or "j" or "i" => KeyKind.Jobs,
            "m" or "mc" or "nm" or "mch" or "mchs" or "mach" or "nmachines" or "route" or "routes" => KeyKind.Machines,
            "p" or "pt" or "pij" or "ptimes" or "durations" or "dur" or "process" => KeyKind.Times,
            "t" or "d" or "dj" or "r" or "rj" or "w" or "wj" or "s" or "st" when standsAlone => KindOfSymbol(word),
            "sdst" or "ssd" => KeyKind.Setups,
            "deadline" or "deadlines" => KeyKind.Deadlines,
            "duedates" => KeyKind.DueDates,
            _ when ChangeoverVocabulary.MentionsChangeovers(word) => KeyKind.Setups,

            // The least telling kind, so that "due dates" is decided by its other word.
            _ when HeadingWords.IsFiller(word) && !standsAlone => KeyKind.Jobs,
            _ => KindOfMeaning(HeadingWords.MeaningOf(word)),
        };

    private static KeyKind KindOfSymbol(string symbol) =>
        symbol switch
        {
            "t" => KeyKind.Times,
            "s" or "st" => KeyKind.Setups,
            _ => KindOfMeaning(Vocabulary.OfSymbol(symbol)),
        };

    private static KeyKind KindOfMeaning(Meaning meaning) =>
        meaning switch
        {
            Meaning.Job => KeyKind.Jobs,
            Meaning.Machine => KeyKind.Machines,
            Meaning.Time => KeyKind.Times,
            Meaning.Due => KeyKind.DueDates,
            Meaning.Release => KeyKind.Releases,
            Meaning.Weight => KeyKind.Weights,
            _ => KeyKind.Unknown,
        };
}
