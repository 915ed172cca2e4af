using System.Globalization;

namespace FlowShop.Plugins.Search;

/// <summary>
/// The options that the searches have in common. A solver takes them with <see cref="SharedOptionsAttribute"/>.
/// </summary>
[PluginOption(Memory, 1024, "The most megabytes for one search's tables, over all its threads.", Minimum = 1)]
[PluginOption(
    WidestVector,
    "512",
    "The widest vectors to use if the machine has them; 0 for none. It changes only the speed.",
    Choices = ["512", "256", "128", "0"]
)]
internal static class SearchOptions
{
    /// <summary>What users call these options together, as in <c>search.memory</c>.</summary>
    public const string Group = "search";

    private const string Memory = "memory";
    private const string WidestVector = "vector-bits";
    private const long BytesPerMegabyte = 1024 * 1024;

    /// <summary>The most memory that the solver's tables may take, over all its threads.</summary>
    public static long MemoryBytes(PluginContext context) => context.Options.Get<int>(Memory) * BytesPerMegabyte;

    /// <summary>The size of the widest vector that the processor has and the user allows; 0 for none.</summary>
    public static int VectorBits(PluginContext context)
    {
        var allowed = int.Parse(context.Options.Get<string>(WidestVector), CultureInfo.InvariantCulture);
        return Math.Min(LaneChoice.WidestVector, allowed);
    }
}
