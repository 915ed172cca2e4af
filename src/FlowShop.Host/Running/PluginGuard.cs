using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FlowShop.Hosting;

/// <summary>Makes one request's calls into one plugin, and turns its faults into diagnostics that name it.</summary>
/// <remarks>
/// Guards nest, as when a solver calls a decomposer. The innermost guard blames its plugin, and the outer ones let that
/// exception pass. Thread-safe.
/// </remarks>
internal sealed class PluginGuard(
    Plugin plugin,
    PluginOptions options,
    DiagnosticBag diagnostics,
    SettingNames settingNames
)
{
    private int _callsUnderWay;

    public Plugin Plugin { get; } = plugin;

    /// <summary>Whether any thread is in the plugin's code.</summary>
    public bool IsRunning => Volatile.Read(ref _callsUnderWay) > 0;

    /// <summary>The plugin and its options, as a result lists them.</summary>
    public PluginUse ToUse() => new(Plugin.Role, Plugin.Id, Plugin.Info.Version, options);

    /// <summary>What the plugin's context needs from the host.</summary>
    public PluginCall NewCall(CancellationToken cancellation) => new(options, Report, settingNames, cancellation);

    /// <summary>Creates the plugin, makes one call on it and disposes it.</summary>
    public TResult Call<TContract, TResult>(Func<TContract, PluginCall, TResult> work, CancellationToken cancellation)
    {
        return Invoke(CreateAndCall, cancellation);

        TResult CreateAndCall()
        {
            using var export = Plugin.Create();
            return work((TContract)export.Value, NewCall(cancellation));
        }
    }

    /// <summary>Creates the plugin, makes one call on it that returns nothing, and disposes it.</summary>
    public void Call<TContract>(Action<TContract, PluginCall> work, CancellationToken cancellation)
    {
        Invoke(CreateAndCall, cancellation);

        void CreateAndCall()
        {
            using var export = Plugin.Create();
            work((TContract)export.Value, NewCall(cancellation));
        }
    }

    /// <summary>Runs the plugin's code.</summary>
    public TResult Invoke<TResult>(Func<TResult> work, CancellationToken cancellation) =>
        Invoke(work, static work => work(), cancellation);

    /// <summary>Runs the plugin's code, which returns nothing.</summary>
    public void Invoke(Action work, CancellationToken cancellation)
    {
        Invoke(work, RunWithDummyResult, cancellation);

        static bool RunWithDummyResult(Action work)
        {
            work();
            return true;
        }
    }

    /// <summary>
    /// Runs the plugin's code. A caller in a hot loop passes its state here, and so needs no closure.
    /// </summary>
    /// <exception cref="PluginException">The plugin failed.</exception>
    public TResult Invoke<TState, TResult>(TState state, Func<TState, TResult> work, CancellationToken cancellation)
    {
        Interlocked.Increment(ref _callsUnderWay);
        try
        {
            return work(state);
        }
        catch (Exception thrown)
        {
            var error = Unwrap(thrown);

            // A PluginException with no location is the plugin's own account of its failure. No guard has seen it.
            if (error is PluginException { Diagnostic.Location: null } ownFailure)
            {
                throw Record(AsError(ownFailure.Diagnostic), error.InnerException);
            }

            // A refusal of the input, a failure that an inner guard has recorded, or a stop that was asked for.
            var isRequestedStop = error is OperationCanceledException && cancellation.IsCancellationRequested;
            if (error is FlowShopException || isRequestedStop)
            {
                ExceptionDispatchInfo.Throw(error);
            }

            throw RecordUnexpected(error);
        }
        finally
        {
            Interlocked.Decrement(ref _callsUnderWay);
        }
    }

    /// <summary>Records that the plugin's answer is wrong, and returns the exception to throw.</summary>
    /// <param name="fault">What it did, as the end of a sentence about it: "returned no solution".</param>
    public PluginException Reject(string fault) =>
        Blame(HostDiagnostics.VerificationFailed, $"The {Plugin} {fault}.", cause: null);

    /// <summary>A plugin that uses tasks throws an aggregate. Its first exception stands for them all.</summary>
    private static Exception Unwrap(Exception error) =>
        (error as AggregateException)?.Flatten().InnerExceptions.FirstOrDefault() ?? error;

    /// <summary>A failure is an error, whatever its descriptor says, so that no configuration can hide it.</summary>
    private static Diagnostic AsError(Diagnostic diagnostic)
    {
        var descriptor = diagnostic.Descriptor with { DefaultSeverity = Severity.Error };
        return diagnostic with { Descriptor = descriptor, Severity = Severity.Error };
    }

    private void Report(Diagnostic diagnostic) =>
        diagnostics.Add(diagnostic with { Location = diagnostic.Location ?? Plugin.Location });

    private PluginException RecordUnexpected(Exception error)
    {
        var detail = error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
        var message = $"The {Plugin} threw {error.GetType().Name}{DescribeSourceLine(error)}: {detail}.";
        return Blame(HostDiagnostics.PluginThrew, message, error);
    }

    /// <summary>
    /// The deepest frame of the plugin's own code, as " at File.cs:12", or nothing if it has no symbols. That is enough
    /// for its author to find the line, and spares the user a stack trace.
    /// </summary>
    private string DescribeSourceLine(Exception error)
    {
        var frames = new StackTrace(error, fNeedFileInfo: true).GetFrames();
        var frame = frames.FirstOrDefault(frame => frame.GetMethod()?.Module.Assembly.Location == Plugin.Info.Source);
        return frame?.GetFileName() is { } file ? $" at {Path.GetFileName(file)}:{frame.GetFileLineNumber()}" : "";
    }

    private PluginException Blame(DiagnosticDescriptor descriptor, string finding, Exception? cause)
    {
        var message = $"{finding} Use another {Identifier.Of(Plugin.Role)}, or tell the plugin's author.";
        return Record(new Diagnostic(descriptor, message), cause);
    }

    private PluginException Record(Diagnostic diagnostic, Exception? cause)
    {
        var located = diagnostic with { Location = Plugin.Location };
        diagnostics.Add(located);
        return new PluginException(located, cause);
    }
}
