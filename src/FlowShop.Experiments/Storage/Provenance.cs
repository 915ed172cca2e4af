using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>The code and the options behind a run. Many runs share one, and name it by its id.</summary>
/// <param name="Id">A hash of the other members.</param>
/// <param name="Objective">The id of the objective.</param>
/// <param name="HostVersion">FlowShop's version.</param>
/// <param name="Plugins">The plugins that the run depends on, with the variant's own solver first.</param>
internal sealed record Provenance(string Id, string Objective, string HostVersion, IReadOnlyList<PluginStamp> Plugins)
{
    private const int IdBytes = 8;

    /// <summary>
    /// Whether the user chose a search's pieces. A solver may pick its search by that, so it counts even for a run that
    /// called no piece. It is stored only if true.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasChosenPieces { get; init; }

    public static Provenance Of(string objective, IReadOnlyList<PluginStamp> plugins, bool hasChosenPieces)
    {
        var withoutId = new Provenance(Id: "", objective, CurrentHostVersion(), plugins)
        {
            HasChosenPieces = hasChosenPieces,
        };
        var hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(withoutId, JsonFormats.Lines));
        return withoutId with { Id = Convert.ToHexStringLower(hash, 0, IdBytes) };
    }

    /// <summary>Whether the two differ at most in their builds and versions.</summary>
    /// <remarks>An option that only one build has counts as part of the build.</remarks>
    public bool HasSameChoicesAs(Provenance other)
    {
        var hasSameSolver = Plugins.Count > 0 && Plugins[0].Key == other.Plugins[0].Key;
        return Objective == other.Objective
            && hasSameSolver
            && HasChosenPieces == other.HasChosenPieces
            && Plugins.All(plugin => other.Plugins.Any(plugin.HasSameChoicesAs));
    }

    /// <summary>The version without the commit, which the compiler adds after a plus.</summary>
    private static string CurrentHostVersion()
    {
        var version = typeof(FlowShopEngine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        return version.InformationalVersion.Split('+')[0];
    }
}
