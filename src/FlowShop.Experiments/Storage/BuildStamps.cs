using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using System.Text;
using FlowShop.Moves;

namespace FlowShop.Experiments;

/// <summary>Tells the builds of a plugin apart, which its version number would not.</summary>
/// <remarks>
/// The compiler gives each build of an assembly an id, its MVID. A stamp is a hash of the ids of the plugin's assembly
/// and of each library that it uses from the same folder. The host's <c>FlowShop.Moves</c> counts as such a library,
/// because a search that uses it spends its time there.
/// </remarks>
internal sealed class BuildStamps
{
    private const int StampBytes = 8;

    private static readonly Assembly MovesAssembly = typeof(WorkingOrder).Assembly;

    private readonly Dictionary<string, string> _stampByPath = [];

    /// <param name="assemblyPath">The plugin's assembly. It is empty in a program published as one file.</param>
    public string Of(string assemblyPath)
    {
        if (!_stampByPath.TryGetValue(assemblyPath, out var stamp))
        {
            stamp = Convert.ToHexStringLower(HashOfBuild(assemblyPath), 0, StampBytes);
            _stampByPath[assemblyPath] = stamp;
        }

        return stamp;
    }

    private static byte[] HashOfBuild(string assemblyPath)
    {
        var idByPath = new SortedDictionary<string, Guid>(StringComparer.Ordinal);
        CollectIds(assemblyPath, idByPath);
        if (idByPath.Count > 0)
        {
            return SHA256.HashData(Encoding.ASCII.GetBytes(string.Join(' ', idByPath.Values)));
        }

        // The assembly has no file of its own, so it is inside the program.
        using var program = File.OpenRead(Environment.ProcessPath!);
        return SHA256.HashData(program);
    }

    private static void CollectIds(string path, SortedDictionary<string, Guid> idByPath)
    {
        if (idByPath.ContainsKey(path) || !File.Exists(path))
        {
            return;
        }

        try
        {
            using var file = new PEReader(File.OpenRead(path));
            var metadata = file.GetMetadataReader();
            idByPath[path] = metadata.GetGuid(metadata.GetModuleDefinition().Mvid);

            var folder = Path.GetDirectoryName(path)!;
            foreach (var reference in metadata.AssemblyReferences)
            {
                var name = metadata.GetString(metadata.GetAssemblyReference(reference).Name);
                if (name == MovesAssembly.GetName().Name)
                {
                    // The key is no path, so the id has the same place in the hash wherever the host is installed.
                    idByPath[name] = MovesAssembly.ManifestModule.ModuleVersionId;
                }
                else
                {
                    CollectIds(Path.Combine(folder, $"{name}.dll"), idByPath);
                }
            }
        }
        catch (Exception error) when (IsUnreadableAssembly(error))
        {
            // A run that needs this file fails and says why. Once the file is mended, the stamp differs.
            idByPath[path] = Guid.Empty;
        }
    }

    private static bool IsUnreadableAssembly(Exception error) =>
        error is BadImageFormatException or InvalidOperationException or IOException or UnauthorizedAccessException;
}
