using System.Text.Json;
using FlowShop.Hosting;

namespace FlowShop.Cli;

/// <summary>A file named by <c>--output</c>: checked before the work starts, and replaced in one step or not at all.</summary>
internal sealed class SarifFile
{
    private readonly string _path;

    public SarifFile(string path, string input)
    {
        _path = path;
        var fault =
            !path.EndsWith(".sarif", StringComparison.OrdinalIgnoreCase) ? "Only SARIF can be written. End the name with .sarif, or use --json for the result."
            : Directory.Exists(path) ? "This is a folder. Name a file."
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "Its folder does not exist. Create it, or name another."
            : File.Exists(input) && string.Equals(Resolve(path), Resolve(input), StringComparison.OrdinalIgnoreCase) ? "This is the input. Name another file."
            : null;
        if (fault is not null)
        {
            throw new InputException(HostDiagnostics.InvalidRequest, fault, new Location { File = path });
        }
    }

    /// <summary>Returns why it could not be written, so that the result can still be printed.</summary>
    public Diagnostic? TryWrite(IReadOnlyList<Diagnostic> diagnostics)
    {
        var partial = $"{_path}.{Environment.ProcessId}.partial";
        try
        {
            using (var stream = File.Create(partial))
            using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true }))
            {
                Sarif.Write(json, diagnostics);
            }

            File.Move(partial, _path, overwrite: true);
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }

            return new(HostDiagnostics.InvalidRequest, $"The file could not be written: {error.GetBaseException().Message.TrimEnd('.')}. Name another.", new Location { File = _path });
        }
    }

    private static string Resolve(string path) => (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
}
