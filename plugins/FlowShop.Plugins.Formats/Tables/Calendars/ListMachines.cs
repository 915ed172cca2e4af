namespace FlowShop.Plugins.Formats;

/// <summary>Finds the machines that a cell of a list names: one, several with commas between, or all.</summary>
internal sealed class ListMachines(CalendarReaderContext context)
{
    private readonly MachineNames _names = new(context.Instance);

    public bool Knows(string name) => Find(name) is not null;

    /// <summary>The machines; null for all.</summary>
    /// <exception cref="InputException">A name is no machine's.</exception>
    public List<int>? In(ListCell cell)
    {
        if (Find(cell.Text) is { } only)
        {
            return [only];
        }

        var words = cell.Text.ToLowerInvariant().Trim('(', ')').Split(' ');
        if (ListWords.All.Contains(words[0]) && words.Skip(1).All(word => Vocabulary.Of(word) == Meaning.Machine))
        {
            return null;
        }

        var names = cell.Text.Split([',', ';'], StringSplitOptions.TrimEntries);
        return [.. names.Select(name => Find(name) ?? context.FindMachine(name, cell.Location))];
    }

    /// <summary>Two machines may differ only in their letter case, so the exact name goes first.</summary>
    private int? Find(string name) =>
        context.Instance.MachineNames.ToList().IndexOf(name) is >= 0 and var exact ? exact : _names.NamedBy(name);
}
