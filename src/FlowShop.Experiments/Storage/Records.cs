using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Experiments;

/// <summary>A line of a log. The first has the version and the machine; each other has a setup or a run. Members may be added, and none renamed.</summary>
internal sealed record LogLine(
    int? FormatVersion = null,
    MachineRecord? Machine = null,
    RunSetup? Setup = null,
    RunRecord? Run = null
)
{
    public const int CurrentVersion = 1;
}

/// <summary>Where runs were made.</summary>
internal sealed record MachineRecord(string Name, string Processor, int Cores, string System, string Runtime)
{
    public static MachineRecord Here() =>
        new(
            Environment.MachineName,
            ProcessorName(),
            Environment.ProcessorCount,
            $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}",
            RuntimeInformation.FrameworkDescription
        );

    private static string ProcessorName() =>
        (
            File.Exists("/proc/cpuinfo")
                ? File.ReadLines("/proc/cpuinfo")
                    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                    ?.Split(':', 2)[^1]
                    .Trim()
                : null
        )
        ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
        ?? $"{RuntimeInformation.ProcessArchitecture}";
}

/// <summary>A plugin as a run had it.</summary>
internal sealed record PluginStamp(
    string Role,
    string Id,
    string Version,
    string Build,
    Dictionary<string, string> Options
)
{
    [JsonIgnore]
    public string Key => $"{Role}:{Id}";
}

/// <summary>The code and options behind a run. Many runs share one, and name it by its id.</summary>
internal sealed record RunSetup(string Id, string Objective, string HostVersion, IReadOnlyList<PluginStamp> Plugins)
{
    public static RunSetup Of(string objective, IReadOnlyList<PluginStamp> plugins)
    {
        var setup = new RunSetup(
            "",
            objective,
            typeof(FlowShopEngine)
                .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                .InformationalVersion.Split('+')[0],
            plugins
        );
        return setup with
        {
            Id = Convert.ToHexStringLower(
                SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(setup, Json.Lines)),
                0,
                8
            ),
        };
    }

    /// <summary>Whether the two differ at most in their builds. An option that only one build has is part of that difference.</summary>
    public bool HasSameChoices(RunSetup other) =>
        Objective == other.Objective
        && Plugins.Count > 0
        && Plugins[0].Key == other.Plugins[0].Key
        && Plugins.All(plugin =>
            other.Plugins.Any(theirs =>
                theirs.Key == plugin.Key
                && plugin.Options.All(option =>
                    theirs.Options.GetValueOrDefault(option.Key, option.Value) == option.Value
                )
            )
        );
}

/// <summary>A finished run: it has a value, or a failure.</summary>
internal sealed record RunRecord(
    string Variant,
    string Instance,
    string InstanceHash,
    long Seed,
    string Setup,
    int Threads,
    double Seconds
)
{
    public double? TimeLimit { get; init; }

    public long? Iterations { get; init; }

    public decimal? Value { get; init; }

    public decimal? LowerBound { get; init; }

    public string? Failure { get; init; }

    /// <summary>For a run that was ended as hung under a budget of iterations, after how many seconds.</summary>
    public double? TimedOutAfter { get; init; }

    public double? CpuSeconds { get; init; }

    /// <summary>Pairs of seconds and the best value by then.</summary>
    public double[]? History { get; init; }

    /// <summary>The host's warnings that bear on a comparison.</summary>
    public RunWarning[]? Warnings { get; init; }

    /// <summary>The jobs by their place in the instance, from 1, between spaces. It is most of a record, so it stays UTF-8.</summary>
    [JsonConverter(typeof(Json.Utf8Text))]
    public byte[]? Sequence { get; init; }
}

internal sealed record RunWarning(string Id, string Message);
