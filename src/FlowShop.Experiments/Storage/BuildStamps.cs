using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using System.Text;

namespace FlowShop.Experiments;

/// <summary>Tells builds of a plugin apart, where its version number would not: by the compiler's id of its assembly and of each library beside it that it uses.</summary>
internal sealed class BuildStamps
{
    private readonly Dictionary<string, string> _known = [];

    /// <param name="source">The assembly's path, which is empty in a program published as one file.</param>
    public string Of(string source)
    {
        if (!_known.TryGetValue(source, out var stamp))
        {
            var ids = new SortedDictionary<string, Guid>(StringComparer.Ordinal);
            Collect(source, ids);
            using Stream content =
                ids.Count > 0
                    ? new MemoryStream(Encoding.ASCII.GetBytes(string.Join(' ', ids.Values)))
                    : File.OpenRead(Environment.ProcessPath!);
            _known[source] = stamp = Convert.ToHexStringLower(SHA256.HashData(content), 0, 8);
        }

        return stamp;
    }

    private static void Collect(string path, SortedDictionary<string, Guid> ids)
    {
        if (ids.ContainsKey(path) || !File.Exists(path))
        {
            return;
        }

        try
        {
            using var file = new PEReader(File.OpenRead(path));
            var metadata = file.GetMetadataReader();
            ids[path] = metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
            foreach (var reference in metadata.AssemblyReferences)
            {
                Collect(
                    Path.Combine(
                        Path.GetDirectoryName(path)!,
                        $"{metadata.GetString(metadata.GetAssemblyReference(reference).Name)}.dll"
                    ),
                    ids
                );
            }
        }
        catch (Exception error)
            when (error
                    is BadImageFormatException
                        or InvalidOperationException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            // The run that needs it fails and says why. Once it is mended, the stamp differs.
            ids[path] = Guid.Empty;
        }
    }
}
