using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds a shop's machines in the texts of a changeover table.</summary>
/// <remarks>Letter case does not matter, nor does a remark in brackets: "paint" is the machine "Paint (min)".</remarks>
internal sealed class MachineNames
{
    private const StringSplitOptions TrimmedAndFilled =
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly Dictionary<string, int> _machinesByKey = [];

    public MachineNames(Instance shop)
    {
        // Whole names are added first. In a shop with both "Paint (old)" and "Paint", the text "Paint" then means the
        // second.
        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            _machinesByKey.TryAdd(NameKey.Of(name), machine);
        }

        foreach (var (machine, name) in shop.MachineNames.Index())
        {
            _machinesByKey.TryAdd(KeyWithoutBrackets(name), machine);
        }
    }

    /// <summary>The machine that the whole text names; null for none.</summary>
    /// <remarks>A word for a machine or for changeovers may come first, as in "Machine: Cut" or "Setup Cut".</remarks>
    public int? NamedBy(string text) =>
        WithKey(NameKey.Of(text)) ?? WithKey(KeyWithoutBrackets(text)) ?? NamedAfterFirstWord(text);

    /// <summary>The one machine that a title speaks of; null if it speaks of none or of several.</summary>
    public int? MentionedIn(string title)
    {
        if (NamedBy(title) is { } named)
        {
            return named;
        }

        var titleKey = NameKey.Of(title);
        var mentionedKeys = _machinesByKey.Keys.Where(key => IsDistinctive(key) && ContainsAsWords(titleKey, key));
        var mentioned = mentionedKeys.Select(key => _machinesByKey[key]).Distinct().ToList();
        return mentioned.Count == 1 ? mentioned[0] : null;
    }

    private int? WithKey(string key) => _machinesByKey.TryGetValue(key, out var machine) ? machine : null;

    private int? NamedAfterFirstWord(string text)
    {
        if (text.Split([' ', ':'], count: 2, TrimmedAndFilled) is not [var firstWord, var rest])
        {
            return null;
        }

        var introducesMachine =
            Vocabulary.Of(firstWord) == Meaning.Machine || ChangeoverVocabulary.MentionsChangeovers(firstWord);
        return introducesMachine ? WithKey(KeyWithoutBrackets(rest)) : null;
    }

    /// <summary>Whether a machine's name is safe to look for inside a longer title.</summary>
    /// <remarks>A name such as "2", "A" or "Setup" is not, since it may stand there by chance.</remarks>
    private static bool IsDistinctive(string key) =>
        key.Length > 1 && key.Any(char.IsLetter) && !ChangeoverVocabulary.MentionsChangeovers(key);

    /// <summary>Whether a text has a name with no letter or digit right before or after it.</summary>
    private static bool ContainsAsWords(string text, string name) =>
        Regex.IsMatch(text, $@"(?<![\p{{L}}\d]){Regex.Escape(name)}(?![\p{{L}}\d])");

    private static string KeyWithoutBrackets(string name)
    {
        var beforeBrackets = name.Split('(', '[')[0].Trim();
        return NameKey.Of(beforeBrackets.Length > 0 ? beforeBrackets : name);
    }
}
