using System.IO.Compression;
using System.Security.Cryptography;
using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>Has an exporter write a schedule of each shop. It must write something, and the same each time.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class ExporterConformance(Type plugin) : PluginConformance(plugin, PluginRole.Exporter)
{
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private protected override Task<string> CallPluginAsync(ConformanceCase testCase) =>
        RunOnOwnThreadAsync(testCase, Export);

    private string Export(ConformanceCase testCase)
    {
        var engine = Plugin.Engine;
        var extension = Plugin.Info!.Extension!;
        ConformanceException.Require(
            engine.ExporterFor(extension).Id == Plugin.Id,
            $"Another exporter has the extension {extension}. Give it one of its own."
        );

        var request = new SolveRequest { Objective = testCase.Objective, Analyze = false };
        var result = engine.Evaluate(Schedule.InListedOrder(testCase.Shop), request);
        using var output = new MemoryStream();
        engine.Export(result, output, extension, request: null, testCase.Cancellation);

        var written = output.ToArray();
        ConformanceException.Require(written.Length > 0, "It wrote nothing. Flush any writer before returning.");

        var isArchive = written.AsSpan().StartsWith(ZipSignature);
        return isArchive ? ChecksumsOfEntries(written) : Convert.ToHexString(SHA256.HashData(written));
    }

    /// <summary>
    /// An archive holds the time at which it was written, and so do the document properties in an Office file. So only
    /// the contents of the other entries are compared.
    /// </summary>
    private static string ChecksumsOfEntries(byte[] written)
    {
        using var archive = new ZipArchive(new MemoryStream(written));
        var entries = archive.Entries.Where(entry => !entry.FullName.StartsWith("docProps", StringComparison.Ordinal));
        return string.Join(' ', entries.Select(entry => entry.Crc32));
    }
}

/// <summary>Inherit this in one line to test a plugin.</summary>
/// <example><c>public class MyTests : ExporterConformance&lt;MyExporter&gt;;</c></example>
public abstract class ExporterConformance<TPlugin>() : ExporterConformance(typeof(TPlugin))
    where TPlugin : class, IExporter;
