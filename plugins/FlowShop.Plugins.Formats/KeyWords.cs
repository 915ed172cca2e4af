namespace FlowShop.Plugins.Formats;

/// <summary>Tells what the names mean under which the field's files give their data, such as <c>nbJobs</c>.</summary>
internal static class KeyWords
{
    /// <summary>These say only that a number or a list follows.</summary>
    private static readonly WordSet Fillers = new(
        "n nb no nr num number count of the param int array set matrix table section data list per each for this"
    );

    /// <summary>These make a remark of any name, as in "best time" and "machine seed".</summary>
    private static readonly WordSet Remarks = new(
        "best optimal optimum opt makespan cmax solution sol answer result lb ub bound",
        "bounds bks seed comment source author version horizon neh objective runtime cpu eof"
    );

    /// <summary>These make a remark only of a name that tells of no part of a shop, unlike "job id due".</summary>
    private static readonly WordSet WeakRemarks = new("sequence seq permutation perm name instance id");

    private static readonly WordSet Factories = new("f factory factories nfactories plants lines");

    public static bool IsRemark(string text) => KindOf(text) == KeyKind.Remark;

    /// <summary>Whether the kind is a list with a value for each job.</summary>
    public static bool IsList(KeyKind kind) => kind is >= KeyKind.Releases and <= KeyKind.Weights;

    /// <summary>Whether the kind is a part of a shop that may stand beside its times.</summary>
    public static bool IsBesideTimes(KeyKind kind) => kind == KeyKind.Setups || IsList(kind);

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

        var telling = words.FindAll(word => !WeakRemarks.Contains(word));
        var kinds = telling.ConvertAll(word => KindOfWord(word, standsAlone: words.Count == 1));
        var namesMachines = kinds.Contains(KeyKind.Machines);
        var namesRoutes = namesMachines && words.Exists(word => word is "sequence" or "seq" or "permutation" or "perm");
        var namesPart = namesRoutes || kinds.Exists(kind => kind == KeyKind.Times || IsBesideTimes(kind));
        if (telling.Count < words.Count && !namesPart)
        {
            return KeyKind.Remark;
        }

        // Only jobs have dates and weights, so "machine release" is something else.
        if (namesMachines && kinds.Exists(IsList) && !kinds.Contains(KeyKind.Remark))
        {
            return KeyKind.Unknown;
        }

        // "Setup times" are setups, and "job weights" weights. So the most telling word decides.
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
