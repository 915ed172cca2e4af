using System.Runtime.InteropServices;

namespace FlowShop.Plugins.OrTools;

/// <summary>The first call into OR-Tools, at which its native libraries load.</summary>
internal static class NativeCode
{
    public static DiagnosticDescriptor Unavailable { get; } =
        new("FS4003", "OR-Tools cannot be loaded", "Solvers", Severity.Error);

    public static T Start<T>(Func<T> firstCall)
    {
        try
        {
            return firstCall();
        }
        catch (Exception error)
            when (error.GetBaseException()
                    is DllNotFoundException
                        or BadImageFormatException
                        or EntryPointNotFoundException
                        or FileNotFoundException
            )
        {
            throw new PluginException(
                Unavailable,
                $"The native library of OR-Tools cannot be loaded on this machine ({RuntimeInformation.RuntimeIdentifier}). "
                    + "It comes for Linux with glibc and for macOS on x64 and Arm64, and for Windows on x64. Build or install FlowShop again on one of these; plugins that do not need it still work.",
                error
            );
        }
    }
}
