using System.Collections;
using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace FlowShop.Hosting;

/// <summary>One source of settings, such as a file or the environment.</summary>
/// <remarks>
/// The layers are not merged into one <see cref="IConfiguration"/>, because a relative path and an error each belong
/// to the source that gave them.
/// </remarks>
/// <param name="Values">The keys and values.</param>
/// <param name="Name">The source, for messages.</param>
/// <param name="Directory">What its paths are relative to.</param>
internal sealed record ConfigurationLayer(IConfiguration Values, string Name, string Directory)
{
    public const string EnvironmentPrefix = "FLOWSHOP_";

    /// <exception cref="InputException">The file cannot be read, or is not one JSON object.</exception>
    public static ConfigurationLayer FromFile(string path)
    {
        var location = new Location { File = path };
        try
        {
            using var stream = File.OpenRead(path);
            var values = new ConfigurationBuilder().AddJsonStream(stream).Build();
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            return new ConfigurationLayer(values, path, folder);
        }
        catch (JsonException error)
        {
            throw InvalidJson(error, path);
        }
        catch (FormatException error)
        {
            var message = $"{error.Message} The file must be one JSON object with no key repeated.";
            throw new InputException(HostDiagnostics.InvalidConfiguration, message, location);
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            throw new InputException(HostDiagnostics.InvalidConfiguration, fault, location);
        }
    }

    /// <summary>A section of the embedding program's configuration. Its paths are relative to the program.</summary>
    public static ConfigurationLayer FromProgram(IConfiguration values) =>
        new(values, "configuration", AppContext.BaseDirectory);

    /// <summary>The variables that begin with the prefix. Their paths are relative to the current folder.</summary>
    public static ConfigurationLayer FromEnvironment()
    {
        var variables = new Dictionary<string, string?>();
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            if (variable.Key is string name && name.StartsWith(EnvironmentPrefix, StringComparison.OrdinalIgnoreCase))
            {
                variables[KeyOfVariable(name)] = variable.Value as string;
            }
        }

        var values = new ConfigurationBuilder().AddInMemoryCollection(variables).Build();
        var source = $"{EnvironmentPrefix} environment variables";
        return new ConfigurationLayer(values, source, Environment.CurrentDirectory);
    }

    /// <summary>
    /// Turns FLOWSHOP_DEFAULTS__LP_BACKEND into defaults:lp-backend. A shell allows neither a colon nor a hyphen in a
    /// variable's name.
    /// </summary>
    private static string KeyOfVariable(string name) =>
        name[EnvironmentPrefix.Length..]
            .Replace("__", ":", StringComparison.Ordinal)
            .Replace('_', '-')
            .ToLowerInvariant();

    private static InputException InvalidJson(JsonException error, string path)
    {
        // The parser ends its message with a position that counts from 0. The location gives it, counted from 1.
        var cause = error.Message.Split(" LineNumber:")[0];
        var location = new Location
        {
            File = path,
            Line = (int?)error.LineNumber + 1,
            Column = (int?)error.BytePositionInLine + 1,
        };
        var message = $"This is not valid JSON: {cause} Mend the file; {{}} is the smallest valid one.";
        return new InputException(HostDiagnostics.InvalidConfiguration, message, location);
    }
}
