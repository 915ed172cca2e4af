using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FlowShop.Hosting;

/// <summary>Stands between a run and one plugin, and turns the plugin's faults into diagnostics that name it. Thread-safe.</summary>
internal sealed class PluginGuard(
    Plugin plugin,
    PluginOptions options,
    DiagnosticBag diagnostics,
    SettingNames settingNames
)
{
    private int _running;

    public Plugin Plugin { get; } = plugin;

    public bool IsRunning => Volatile.Read(ref _running) > 0;

    public PluginUse ToUse() => new(Plugin.Role, Plugin.Id, Plugin.Info.Version, options);

    /// <summary>What a context needs from the host.</summary>
    public PluginCall NewCall(CancellationToken cancellation) =>
        new(
            options,
            diagnostic => diagnostics.Add(diagnostic with { Location = diagnostic.Location ?? Plugin.Location }),
            settingNames,
            cancellation
        );

    /// <summary>Creates the plugin, makes one call on it and disposes it.</summary>
    public TResult Call<TContract, TResult>(
        Func<TContract, PluginCall, TResult> work,
        CancellationToken cancellation
    ) =>
        Invoke(
            () =>
            {
                using var export = Plugin.Create();
                return work((TContract)export.Value, NewCall(cancellation));
            },
            cancellation
        );

    public TResult Invoke<TResult>(Func<TResult> work, CancellationToken cancellation) =>
        Invoke(work, static work => work(), cancellation);

    public void Invoke(Action work, CancellationToken cancellation) =>
        Invoke(
            work,
            static work =>
            {
                work();
                return true;
            },
            cancellation
        );

    /// <summary>Runs the plugin's code. The state spares a hot caller a closure.</summary>
    public TResult Invoke<TState, TResult>(TState state, Func<TState, TResult> work, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _running);
        try
        {
            return work(state);
        }
        catch (Exception thrown)
        {
            var error =
                thrown is AggregateException many && many.Flatten().InnerExceptions is [var first, ..] ? first : thrown;
            if (error is PluginException { Diagnostic: { Location: null } own })
            {
                throw Record(
                    own with
                    {
                        Descriptor = own.Descriptor with { DefaultSeverity = Severity.Error },
                        Severity = Severity.Error,
                    },
                    error.InnerException
                );
            }

            if (
                error is FlowShopException
                || (error is OperationCanceledException && cancellation.IsCancellationRequested)
            )
            {
                ExceptionDispatchInfo.Throw(error);
            }

            throw Fail(
                HostDiagnostics.PluginThrew,
                $"The {Plugin} threw {error.GetType().Name}{Where(error)}: {error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}.",
                error
            );
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }
    }

    /// <summary>Records that the plugin's answer is wrong.</summary>
    /// <param name="fault">What it did, as the end of a sentence about it.</param>
    public PluginException Reject(string fault) =>
        Fail(HostDiagnostics.VerificationFailed, $"The {Plugin} {fault}.", null);

    // The deepest frame of the plugin's own code: enough for its author to find the line, without a stack trace.
    private string Where(Exception error)
    {
        var frame = new StackTrace(error, fNeedFileInfo: true)
            .GetFrames()
            .FirstOrDefault(frame => frame.GetMethod()?.Module.Assembly.Location == Plugin.Info.Source);
        return frame?.GetFileName() is { } file ? $" at {Path.GetFileName(file)}:{frame.GetFileLineNumber()}" : "";
    }

    private PluginException Fail(DiagnosticDescriptor descriptor, string message, Exception? cause) =>
        Record(
            new Diagnostic(
                descriptor,
                $"{message} Use another {Identifier.Of(Plugin.Role)}, or tell the plugin's author."
            ),
            cause
        );

    private PluginException Record(Diagnostic diagnostic, Exception? cause)
    {
        diagnostic = diagnostic with { Location = Plugin.Location };
        diagnostics.Add(diagnostic);
        return new PluginException(diagnostic, cause);
    }
}
