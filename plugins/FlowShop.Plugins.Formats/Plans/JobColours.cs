using System.Collections.Frozen;

namespace FlowShop.Plugins.Formats;

/// <summary>The colour of each family of jobs in a chart, and the legend that names them.</summary>
internal sealed class JobColours
{
    private const string OthersColour = "#dfe3e8";

    /// <summary>Light enough for dark text. The first are tints of Okabe and Ito's colours.</summary>
    private static readonly string[] Palette =
    [
        "#8ecbf0",
        "#f7ee8d",
        "#dba1c1",
        "#8fd6bb",
        "#efb94d",
        "#b9b0ee",
        "#f5a58c",
        "#c3dc6e",
        "#d2b48c",
        "#c9f3f5",
        "#fbd9e8",
    ];

    /// <summary>On a paint line, a family named Red that is drawn in blue would mislead.</summary>
    private static readonly FrozenDictionary<string, string> NamedColours = new Dictionary<string, string>
    {
        ["white"] = "#faf4e1",
        ["grey"] = "#c4c9d0",
        ["gray"] = "#c4c9d0",
        ["black"] = "#8d939b",
        ["red"] = "#f59a8f",
        ["orange"] = "#efb94d",
        ["yellow"] = "#f7ee8d",
        ["green"] = "#8fd6a5",
        ["blue"] = "#8ecbf0",
        ["purple"] = "#b9b0ee",
        ["pink"] = "#fbd9e8",
        ["brown"] = "#d2b48c",
    }.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    /// <summary>The attributes that group the jobs of a shop with no families, the best first.</summary>
    private static readonly string[] GroupingAttributes = ["Family", "Product"];

    private readonly int[] _entryOfJob;

    private JobColours(string?[] familyOfJob)
    {
        // Where there are too few colours, the families with most jobs get them.
        var families = familyOfJob.OfType<string>().CountBy(name => name).OrderByDescending(family => family.Value);
        var names = families.Take(Palette.Length).Select(family => family.Key).Order(StringComparer.Ordinal).ToList();
        var areColours = names.TrueForAll(NamedColours.ContainsKey);
        Legend = [.. names.Select((name, index) => (name, areColours ? NamedColours[name] : Palette[index]))];

        _entryOfJob = Array.ConvertAll(familyOfJob, name => names.Contains(name!) ? names.IndexOf(name!) : names.Count);
        if (_entryOfJob.Contains(names.Count))
        {
            Legend.Add(("Others", OthersColour));
        }
    }

    public List<(string Name, string Colour)> Legend { get; } = [];

    /// <summary>Null if the jobs fall into no families.</summary>
    public static JobColours? Of(Instance shop)
    {
        var jobs = Enumerable.Range(0, shop.JobCount);
        var attributes = GroupingAttributes.Intersect(shop.AttributeNames, StringComparer.OrdinalIgnoreCase);
        var groupings = attributes.Select(name => jobs.Select(job => shop.Attribute(job, name)));
        if (shop.FamilyNames is { Count: > 0 } families)
        {
            groupings = groupings.Prepend(jobs.Select(job => families[shop.FamilyOf(job)]));
        }

        var grouping = groupings.Select(names => names.ToArray()).FirstOrDefault(IsWorthColours);
        return grouping is null ? null : new JobColours(grouping);
    }

    /// <summary>A job's index in <see cref="Legend"/>.</summary>
    public int EntryOf(int job) => _entryOfJob[job];

    /// <summary>Colours say nothing if all jobs are in one family, or each is in its own.</summary>
    private static bool IsWorthColours(string?[] familyOfJob)
    {
        var familyCount = familyOfJob.Distinct().Count();
        return familyCount > 1 && familyCount < familyOfJob.Length;
    }
}
