using System.Runtime.InteropServices;

namespace FlowShop.Plugins.OrTools;

/// <summary>Guards the calls at which the native libraries of OR-Tools may have to load.</summary>
internal static class NativeCode
{
    public static DiagnosticDescriptor Unavailable { get; } =
        new("FS4003", "OR-Tools cannot be loaded", "Solvers", Severity.Error);

    /// <summary>Makes a call into OR-Tools.</summary>
    /// <exception cref="PluginException">The libraries cannot be loaded. The message says what to do.</exception>
    public static T Call<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (IsLoadFailure(error.GetBaseException()))
        {
            var platform = RuntimeInformation.RuntimeIdentifier;
            var message =
                $"The native library of OR-Tools cannot be loaded on this machine ({platform}). "
                + "It comes for Linux with glibc and for macOS on x64 and Arm64, and for Windows on x64. "
                + "Build or install FlowShop again on one of these; plugins that do not need it still work.";
            throw new PluginException(Unavailable, message, error);
        }
    }

    private static bool IsLoadFailure(Exception error) =>
        error
            is DllNotFoundException
                or BadImageFormatException
                or EntryPointNotFoundException
                or FileNotFoundException;
}
