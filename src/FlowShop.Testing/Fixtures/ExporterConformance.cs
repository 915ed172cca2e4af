using System.IO.Compression;
using System.Security.Cryptography;
using FlowShop.Hosting;

namespace FlowShop.Testing;

/// <summary>Has an exporter write a schedule of each shop, and holds it to writing something, and the same each time.</summary>
/// <param name="plugin">The plugin's class.</param>
public abstract class ExporterConformance(Type plugin) : PluginConformance(plugin, PluginRole.Exporter)
{
    private protected override Task<string> ExerciseAsync(Trial trial) => DirectlyAsync(trial, () =>
        {
            var extension = Engine.Plugins.First(info => info.Role == PluginRole.Exporter && info.Id == Id).Extension!;
            ConformanceException.Require(
                Engine.ExporterFor(extension).Id == Id,
                $"Another exporter has the extension {extension}. Give it one of its own."
            );
            using var output = new MemoryStream();
            Engine.Export(
                Engine.Evaluate(
                    Schedule.InListedOrder(trial.Shop),
                    new SolveRequest { Objective = trial.Objective, Analyze = false }
                ),
                output,
                extension,
                null,
                trial.Cancellation
            );
            var written = output.ToArray();
            ConformanceException.Require(written.Length > 0, $"It wrote nothing. Flush any writer before returning.");
            if (written is not [(byte)'P', (byte)'K', 3, 4, ..])
            {
                return Convert.ToHexString(SHA256.HashData(written));
            }

            // An archive also holds the time at which it was written.
            using var archive = new ZipArchive(new MemoryStream(written));
            return string.Join(
                ' ',
                archive
                    .Entries.Where(entry => !entry.FullName.StartsWith("docProps", StringComparison.Ordinal))
                    .Select(entry => entry.Crc32)
            );
        });
}

/// <summary>Inherit this in one line to test a plugin: <c>public class MyTests : ExporterConformance&lt;MyExporter&gt;;</c></summary>
public abstract class ExporterConformance<TPlugin>() : ExporterConformance(typeof(TPlugin))
    where TPlugin : class, IExporter;
