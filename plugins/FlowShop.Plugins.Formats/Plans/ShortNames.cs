namespace FlowShop.Plugins.Formats;

/// <summary>Shorter forms of the jobs' names, for narrow bars. No form could stand for another job.</summary>
/// <remarks>Beside SO-1042, the job SO-1041 has the forms "1041" and "41".</remarks>
internal sealed class ShortNames
{
    private const int FewestDigits = 2;
    private const int FewestLetters = 4;

    private readonly IReadOnlyList<string> _names;

    /// <summary>For each job, the number in its name if no other job has that number, and else its name.</summary>
    private readonly string[] _keys;

    // For each job, how many characters another job has in common with it.
    private readonly int[] _sharedHeads;
    private readonly int[] _sharedTails;

    public ShortNames(IReadOnlyList<string> names)
    {
        _names = names;
        var numbers = names.Select(NumberIn).ToArray();
        var counts = numbers.CountBy(number => number).ToDictionary();
        _keys = [.. numbers.Select((number, job) => number != "" && counts[number] == 1 ? number : names[job])];
        _sharedHeads = SharedHeads([.. names]);
        _sharedTails = SharedHeads(Array.ConvertAll(_keys, key => string.Concat(key.Reverse())));
    }

    /// <summary>The forms that are shorter than the job's name, the longest first.</summary>
    public List<string> Of(int job)
    {
        var key = _keys[job];
        var isNumber = key == NumberIn(key);
        string[] candidates = isNumber
            ? [key, Tail(job, FewestDigits)]
            : [$"{Head(job)}…", $"…{Tail(job, FewestLetters)}"];

        var forms = new List<string>();
        foreach (var candidate in candidates)
        {
            if (candidate.Length < (forms.LastOrDefault() ?? _names[job]).Length)
            {
                forms.Add(candidate);
            }
        }

        return forms;
    }

    /// <summary>The part of a name from its first digit to its last; empty if it has none.</summary>
    private static string NumberIn(string name)
    {
        var first = name.AsSpan().IndexOfAnyInRange('0', '9');
        var last = name.AsSpan().LastIndexOfAnyInRange('0', '9');
        return first < 0 ? "" : name[first..(last + 1)];
    }

    /// <summary>For each text, the longest beginning that it shares. When sorted, a neighbour shares it.</summary>
    private static int[] SharedHeads(string[] texts)
    {
        var sorted = Enumerable.Range(0, texts.Length).OrderBy(index => texts[index], StringComparer.Ordinal).ToList();
        var shared = new int[texts.Length];
        foreach (var (before, after) in sorted.Zip(sorted.Skip(1)))
        {
            var length = texts[before].AsSpan().CommonPrefixLength(texts[after]);
            shared[before] = Math.Max(shared[before], length);
            shared[after] = length;
        }

        return shared;
    }

    private string Head(int job)
    {
        var name = _names[job];
        var end = Math.Min(name.Length, Math.Max(FewestLetters, _sharedHeads[job] + 1));
        var splitsCharacter = end < name.Length && char.IsLowSurrogate(name[end]);
        return name[..(splitsCharacter ? end + 1 : end)];
    }

    private string Tail(int job, int fewest)
    {
        var key = _keys[job];
        var start = Math.Max(0, key.Length - Math.Max(fewest, _sharedTails[job] + 1));
        var splitsCharacter = start > 0 && char.IsLowSurrogate(key[start]);
        return key[(splitsCharacter ? start - 1 : start)..];
    }
}
