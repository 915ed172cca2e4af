namespace FlowShop.Plugins.Formats;

/// <summary>Finds the machine of a column that is headed "Setup" and names none.</summary>
internal static class BareSetups
{
    /// <summary>Gives such headings their subjects, in a table with columns for each machine.</summary>
    /// <param name="headings">All headings, from left to right.</param>
    public static void FindSubjects(List<Heading> headings)
    {
        var setups = Enumerable.Range(0, headings.Count).Where(index => IsBareSetup(headings[index])).ToList();
        if (setups.Count == 0 || !headings.Exists(IsNamedWork))
        {
            return;
        }

        // Several stand all before their machines, or all after them.
        var offsets = setups.Count > 1 ? [-1, 1] : Array.Empty<int>();
        var offset = offsets.FirstOrNull(offset =>
            setups.TrueForAll(setup => headings.ElementAtOrDefault(setup + offset) is { } other && IsNamedWork(other))
        );
        foreach (var setup in setups)
        {
            // With no machine to belong to, it is one of its own.
            headings[setup].Subject = offset is { } step ? headings[setup + step].Subject : headings[setup].Text;
        }
    }

    private static bool IsBareSetup(Heading heading) => heading.Measure.IsFixed && heading.Subject.Length == 0;

    private static bool IsNamedWork(Heading heading)
    {
        var isHeadedAsTimes = heading.Meaning == Meaning.None && heading.Measure.Unit is not null;
        return heading.Subject.Length > 0
            && !heading.Measure.IsFixed
            && (heading.NamesProcess || heading.IsNumberedMachine || isHeadedAsTimes);
    }
}
