namespace FlowShop.Plugins.Formats;

/// <summary>Matches the names in a changeover table to the shop's families, or else to its jobs.</summary>
/// <remarks>
/// The table must name every family of the shop, or else every job. It may also have names that the shop lacks.
/// </remarks>
internal sealed class ChangeoverNames
{
    private const int MostListedExamples = 4;

    /// <summary>Each name of the table with its index in <see cref="ShopNames"/>; null if the shop lacks it.</summary>
    private readonly Dictionary<string, int?> _indices;

    private ChangeoverNames(List<string> tableNames, IReadOnlyList<string> shopNames, bool areJobs)
    {
        ShopNames = shopNames;
        AreJobs = areJobs;

        // The exact spelling goes first, since two of the shop's names may differ only in their letter case.
        var byName = new Dictionary<string, int?>();
        var byKey = new Dictionary<string, int?>();
        foreach (var (index, name) in shopNames.Index())
        {
            byName.Add(name, index);
            byKey.TryAdd(NameKey.Of(name), index);
        }

        _indices = tableNames.ToDictionary(
            name => name,
            name => byName.GetValueOrDefault(name) ?? byKey.GetValueOrDefault(NameKey.Of(name))
        );
    }

    /// <summary>Whether the setups are between single jobs, and not between families.</summary>
    public bool AreJobs { get; }

    /// <summary>The names of the shop's jobs or of its families.</summary>
    public IReadOnlyList<string> ShopNames { get; }

    /// <summary>The names of the table that the shop does not have.</summary>
    public List<string> UnknownNames =>
        [.. _indices.Keys.Where(name => _indices[name] is null && !ChangeoverVocabulary.MeansNoJob(name))];

    /// <param name="tableNames">The table's names, each once.</param>
    /// <param name="context">The shop and the request.</param>
    /// <param name="origin">Where the table is.</param>
    /// <exception cref="InputException">The table lacks a name, or the setups would be too many.</exception>
    public static ChangeoverNames Match(List<string> tableNames, SetupsReaderContext context, Location origin)
    {
        var shop = context.Instance;
        var tableKeys = tableNames.Select(NameKey.Of).ToHashSet();

        var areJobs = IsBetweenJobs(tableKeys, context);
        var names = new ChangeoverNames(tableNames, areJobs ? shop.JobNames : shop.FamilyNames, areJobs);
        var missing = names.ShopNames.Where(name => !tableKeys.Contains(NameKey.Of(name))).ToList();
        if (missing.Count > 0)
        {
            var message = names.DescribeMissing(missing, tableNames, context.SettingNames);
            throw new InputException(InputDiagnostics.InvalidName, message, origin);
        }

        InputLimits.CheckSetups(context, names.ShopNames.Count, shop.MachineCount);
        return names;
    }

    /// <summary>Refuses setups that are too many already by the names in the start of their table.</summary>
    public static void RequireWithinLimit(HashSet<string> someKeys, SetupsReaderContext context)
    {
        var shop = context.Instance;
        var names = shop.FamilyNames.Count > 0 ? shop.FamilyNames : shop.JobNames;
        InputLimits.CheckSetups(context, names.Count(name => someKeys.Contains(NameKey.Of(name))), shop.MachineCount);
    }

    /// <summary>Where a name of the table stands in <see cref="ShopNames"/>; null if the shop lacks it.</summary>
    public int? IndexOf(string tableName) => _indices[tableName];

    private static bool IsBetweenJobs(HashSet<string> tableKeys, SetupsReaderContext context)
    {
        var shop = context.Instance;
        if (shop.FamilyNames.Count == 0)
        {
            return true;
        }

        if (context.Request.FamilyColumn is not null || shop.FamilyNames.All(IsInTable))
        {
            return false;
        }

        // Some families are missing. The table is taken to be between jobs if it names every job, or no family at all.
        // Otherwise it is between families, so that the refusal lists the missing ones.
        return shop.JobNames.All(IsInTable) || !shop.FamilyNames.Any(IsInTable);

        bool IsInTable(string name) => tableKeys.Contains(NameKey.Of(name));
    }

    private string DescribeMissing(List<string> missing, List<string> tableNames, SettingNames settings)
    {
        if (tableNames.Count == 0)
        {
            return "No changeovers were found. "
                + "Give a matrix with the same names across and down, or the columns from, to and time.";
        }

        if (missing.Count == ShopNames.Count)
        {
            return $"The changeover table names {Quoting.List(tableNames, MostListedExamples)}, "
                + "which are neither the shop's jobs nor its families. "
                + $"Name the column that holds these with {settings.Name(RequestSetting.FamilyColumn)}.";
        }

        var noun = AreJobs ? "job" : "family";
        var pronoun = missing.Count > 1 ? "them" : "it";
        return $"The changeover table lacks the {noun} {Quoting.List(missing)}. "
            + $"Add {pronoun}, with 0 where there is no setup."
            + (UnknownNames.Count > 0 ? $" The shop has no {Quoting.List(UnknownNames)}." : "");
    }
}
