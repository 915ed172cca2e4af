namespace FlowShop.Plugins.Formats;

/// <summary>Finds and refuses a name that is empty or repeated, so that the refusal can point at its cell.</summary>
internal static class FaultyNames
{
    /// <summary>The index of the first faulty name; null if there is none.</summary>
    public static int? Find(List<string> names)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        return Enumerable
            .Range(0, names.Count)
            .FirstOrNull(index => names[index].Length == 0 || !seen.Add(names[index]));
    }

    public static InputException Refusal(string name, string noun, string otherRemedy, Location place)
    {
        var finding = name.Length == 0 ? $"This {noun} has no name" : $"Two {noun}s are named {Quoting.Quote(name)}";
        return new InputException(
            InputDiagnostics.InvalidName,
            $"{finding}. Give each a name of its own, or {otherRemedy}.",
            place
        );
    }
}
