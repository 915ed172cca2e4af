using System.Collections;
using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace FlowShop.Hosting;

/// <summary>One source of settings. Layers are kept apart so that each path and each error belongs to the source that gave it.</summary>
/// <param name="Values">The keys and values.</param>
/// <param name="Name">The source, for messages.</param>
/// <param name="Directory">What its paths are relative to.</param>
internal sealed record ConfigurationLayer(IConfiguration Values, string Name, string Directory)
{
    public const string EnvironmentPrefix = "FLOWSHOP_";

    public static ConfigurationLayer FromFile(string path)
    {
        var place = new Location { File = path };
        try
        {
            using var stream = File.OpenRead(path);
            return new(
                new ConfigurationBuilder().AddJsonStream(stream).Build(),
                path,
                Path.GetDirectoryName(Path.GetFullPath(path))!
            );
        }
        catch (JsonException error)
        {
            throw new InputException(
                HostDiagnostics.InvalidConfiguration,
                $"This is not valid JSON: {error.Message.Split(" LineNumber:")[0]} Mend the file; {{}} is the smallest valid one.",
                place with
                {
                    Line = (int?)error.LineNumber + 1,
                    Column = (int?)error.BytePositionInLine + 1,
                }
            );
        }
        catch (FormatException error)
        {
            throw new InputException(
                HostDiagnostics.InvalidConfiguration,
                $"{error.Message} The file must be one JSON object with no key repeated.",
                place
            );
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            throw new InputException(HostDiagnostics.InvalidConfiguration, fault, place);
        }
    }

    public static ConfigurationLayer FromEnvironment()
    {
        // A shell allows no hyphen in a variable's name, so an underscore stands for one, and two separate keys.
        var variables = new Dictionary<string, string?>();
        foreach (DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            if (variable.Key is string name && name.StartsWith(EnvironmentPrefix, StringComparison.OrdinalIgnoreCase))
            {
                variables[
                    name[EnvironmentPrefix.Length..]
                        .Replace("__", ":", StringComparison.Ordinal)
                        .Replace('_', '-')
                        .ToLowerInvariant()
                ] = variable.Value as string;
            }
        }

        return new(
            new ConfigurationBuilder().AddInMemoryCollection(variables).Build(),
            $"{EnvironmentPrefix} environment variables",
            Environment.CurrentDirectory
        );
    }
}
