using System.Runtime.InteropServices;

namespace FlowShop.Experiments;

/// <summary>The computer on which runs were made, as logs and reports describe it.</summary>
internal sealed record Computer(string Name, string Processor, int Cores, string System, string Runtime)
{
    private const string LinuxProcessorFile = "/proc/cpuinfo";
    private const string WindowsProcessorVariable = "PROCESSOR_IDENTIFIER";

    public static Computer Current() =>
        new(
            Environment.MachineName,
            ProcessorName(),
            Environment.ProcessorCount,
            $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}",
            RuntimeInformation.FrameworkDescription
        );

    private static string ProcessorName() =>
        ProcessorNameOnLinux()
        ?? Environment.GetEnvironmentVariable(WindowsProcessorVariable)
        ?? $"{RuntimeInformation.ProcessArchitecture}";

    private static string? ProcessorNameOnLinux()
    {
        if (!File.Exists(LinuxProcessorFile))
        {
            return null;
        }

        var modelLine = File.ReadLines(LinuxProcessorFile)
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return modelLine?.Split(':', 2)[^1].Trim();
    }
}
