using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>The files that <c>--output</c> names.</summary>
internal sealed class OutputFiles
{
    private readonly OutputFile[] _files;

    /// <summary>Checks that each file can be written, and is none of the inputs.</summary>
    public OutputFiles(string[] paths, string[] inputs)
    {
        Paths = paths;
        _files = Array.ConvertAll(paths, path => new OutputFile(path, inputs));
    }

    public static OutputFiles None { get; } = new(paths: [], inputs: []);

    public IReadOnlyList<string> Paths { get; }

    public static bool IsSarif(string path) => path.EndsWith(".sarif", StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes every file that it can. An interrupt does not stop it, as the best so far is wanted.</summary>
    /// <returns>
    /// Why some files could not be written. These are not thrown, so that the result is still printed.
    /// </returns>
    public List<FlowShopException> Write(CommandOutput output, CommandContext context)
    {
        var failures = new List<FlowShopException>();
        foreach (var file in _files)
        {
            try
            {
                WriteOne(file, output, context);
            }
            catch (FlowShopException failure)
            {
                failures.Add(failure);
            }
        }

        return failures;
    }

    private static void WriteOne(OutputFile file, CommandOutput output, CommandContext context)
    {
        if (output.Result is { } result)
        {
            file.Write(stream => Export(result, stream, file.Path, context));
        }
        else if (IsSarif(file.Path))
        {
            // SARIF is the only format that needs no schedule.
            file.Write(stream => WriteSarif(output.Diagnostics, stream));
        }
    }

    private static void Export(SolveResult result, Stream stream, string path, CommandContext context)
    {
        var request = new SolveRequest { Options = CommonOptions.ParsePluginOptions(context.Arguments) };
        var exporterDiagnostics = context.Engine.Export(result, stream, path, request);
        context.Terminal.Report(exporterDiagnostics);
    }

    private static void WriteSarif(IReadOnlyList<Diagnostic> diagnostics, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        Sarif.Write(json, diagnostics);
    }
}
