using System.Text.RegularExpressions;

namespace FlowShop.Plugins.Formats;

/// <summary>Finds a shop's machines in another table's texts, whatever their letter case and whatever stands in brackets after them.</summary>
internal sealed class MachineNames(Instance shop)
{
    private readonly Dictionary<string, int> _keys = shop
        .MachineNames.Index()
        .Select(machine => (NameKey.Of(machine.Item), machine.Index))
        .Concat(shop.MachineNames.Index().Select(machine => (Bare(machine.Item), machine.Index)))
        .DistinctBy(entry => entry.Item1)
        .ToDictionary();

    /// <summary>The machine that a text is, perhaps after a word such as Machine.</summary>
    public int? Named(string text) =>
        _keys.TryGetValue(NameKey.Of(text), out var machine)
        || _keys.TryGetValue(Bare(text), out machine)
        || (
            text.Split([' ', ':'], 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                is [var word, var rest]
            && (Vocabulary.Of(word) == Meaning.Machine || Vocabulary.NamesChangeovers(word))
            && _keys.TryGetValue(Bare(rest), out machine)
        )
            ? machine
            : null;

    /// <summary>The one machine that a title speaks of. A name that is a number or a letter may be there by chance, and does not count.</summary>
    public int? Within(string title) =>
        Named(title)
        ?? (
            _keys
                .Where(name =>
                    name.Key.Length > 1
                    && name.Key.Any(char.IsLetter)
                    && !Vocabulary.NamesChangeovers(name.Key)
                    && Regex.IsMatch(NameKey.Of(title), $@"(?<![\p{{L}}\d]){Regex.Escape(name.Key)}(?![\p{{L}}\d])")
                )
                .Select(name => name.Value)
                .Distinct()
                .ToList()
                is [var only]
                ? only
                : null
        );

    private static string Bare(string name) => NameKey.Of(name.Split('(', '[')[0].Trim() is [_, ..] bare ? bare : name);
}
