using System.Globalization;

namespace FlowShop.Moves;

/// <summary>The options that limit a search's memory and vectors.</summary>
/// <remarks>
/// A solver takes them with <c>[SharedOptions(SearchOptions.Group, typeof(SearchOptions))]</c>. One that does not gets
/// their defaults.
/// </remarks>
[PluginOption(
    Memory,
    DefaultMegabytes,
    "The most megabytes for one search's tables, over all its threads.",
    Minimum = 1
)]
[PluginOption(
    WidestVector,
    DefaultVectorBits,
    "The widest vectors to use if the machine has them; 0 for none. It changes only the speed.",
    Choices = ["512", "256", "128", "0"]
)]
public static class SearchOptions
{
    /// <summary>What users call these options together, as in <c>search.memory</c>.</summary>
    public const string Group = "search";

    private const string Memory = "memory";
    private const string WidestVector = "vector-bits";
    private const int DefaultMegabytes = 1024;
    private const string DefaultVectorBits = "512";
    private const long BytesPerMegabyte = 1024 * 1024;

    /// <summary>The most memory that the solver's tables may take, over all its threads.</summary>
    public static long MemoryBytes(SolverContext context) => Read(context, Memory, DefaultMegabytes) * BytesPerMegabyte;

    /// <summary>The size of the widest vector that the processor has and the user allows; 0 for none.</summary>
    public static int VectorBits(SolverContext context)
    {
        var allowed = int.Parse(Read(context, WidestVector, DefaultVectorBits), CultureInfo.InvariantCulture);
        return Math.Min(LaneChoice.WidestVector, allowed);
    }

    /// <summary>A solver's own option of the same name, such as a tabu search's memory, means something else.</summary>
    private static T Read<T>(SolverContext context, string name, T defaultValue)
    {
        ArgumentNullException.ThrowIfNull(context);
        var sharesThem = context.Options.SharedDeclarations.Contains(typeof(SearchOptions));
        return sharesThem ? context.Options.Get<T>(name) : defaultValue;
    }
}
