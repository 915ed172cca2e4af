namespace FlowShop.Experiments;

/// <summary>
/// Finds the instances that a cell of a reference file names, as <c>ta021</c>, <c>taillard:21</c> or a path.
/// </summary>
internal sealed class InstancesByName
{
    private readonly ILookup<string, ResolvedInstance> _instances;

    public InstancesByName(IEnumerable<ResolvedInstance> instances)
    {
        var entries =
            from instance in instances
            from name in new[] { instance.Name, instance.Source, instance.Shop.Name }
            select (Name: name, Instance: instance);
        _instances = entries.ToLookup(entry => entry.Name, entry => entry.Instance, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Whether a cell has a path whose last folder is not the one that the instance's file is in.</summary>
    public static bool NamesAnotherFolder(string cell, ResolvedInstance instance)
    {
        var cellFolder = LastFolderOf(WithForwardSlashes(cell));

        // Folders such as "." and ".." say nothing of where a file is.
        if (string.IsNullOrEmpty(cellFolder) || cellFolder[0] == '.' || !instance.IsFromFile())
        {
            return false;
        }

        var ownFolder = LastFolderOf(Path.GetFullPath(instance.Source));
        return !cellFolder.Equals(ownFolder, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A cell that matches nothing as it stands is tried again without its folder and its extension.</summary>
    public IEnumerable<ResolvedInstance> Find(string cell) =>
        _instances.Contains(cell)
            ? _instances[cell]
            : _instances[Path.GetFileNameWithoutExtension(WithForwardSlashes(cell))];

    public bool Contains(string cell) => Find(cell).Any();

    private static string WithForwardSlashes(string path) => path.Replace('\\', '/');

    private static string? LastFolderOf(string path) => Path.GetFileName(Path.GetDirectoryName(path));
}
