using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace FlowShop.Hosting;

/// <summary>Makes one request's calls into one plugin, and turns its faults into diagnostics that name it.</summary>
/// <remarks>
/// Guards nest, as when a solver calls a decomposer. The innermost guard blames its plugin, and the outer ones let that
/// exception pass. Thread-safe.
/// </remarks>
internal sealed class PluginGuard
{
    private readonly PluginOptions _options;
    private readonly DiagnosticBag _diagnostics;
    private readonly SettingNames _settingNames;

    public PluginGuard(Plugin plugin, PluginOptions options, DiagnosticBag diagnostics, SettingNames settingNames)
    {
        _options = options;
        _diagnostics = diagnostics;
        _settingNames = settingNames;
        Plugin = plugin;
        Original = this;
        Activity = new PluginActivity();
    }

    private PluginGuard(PluginGuard original, PluginOptions options)
    {
        _options = options;
        _diagnostics = original._diagnostics;
        _settingNames = original._settingNames;
        Plugin = original.Plugin;
        Original = original;
        Activity = original.Activity;
    }

    public Plugin Plugin { get; }

    /// <summary>The request's one guard of this plugin, which has the user's options.</summary>
    public PluginGuard Original { get; }

    /// <summary>What the request's calls into the plugin are doing, through whichever guard.</summary>
    public PluginActivity Activity { get; }

    /// <summary>The plugin and its options, as a result lists them.</summary>
    /// <remarks>Where no call got the user's value of an option, it has the value of the latest call.</remarks>
    public PluginUse ToUse() =>
        new(Plugin.Role, Plugin.Id, Plugin.Info.Version, _options.With(Activity.AlwaysOverridden));

    /// <summary>The guard for a solver's call on the plugin, in which that solver may have set some options.</summary>
    public PluginGuard ForCall(IReadOnlyDictionary<string, object> overrides)
    {
        Activity.NoteOverrides(overrides);
        return overrides.Count == 0 ? this : new PluginGuard(Original, _options.With(overrides));
    }

    /// <summary>What the plugin's context needs from the host.</summary>
    public PluginCall NewCall(CancellationToken cancellation) => new(_options, Report, _settingNames, cancellation);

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
        Activity.Enter();
        try
        {
            return work(state);
        }
        catch (Exception thrown)
        {
            throw Translate(thrown, cancellation);
        }
        finally
        {
            Activity.Leave();
        }
    }

    /// <summary>Records what the plugin threw, and returns the exception to throw in its place.</summary>
    /// <remarks>An exception that is no failure of this plugin is thrown again from here.</remarks>
    public PluginException Translate(Exception thrown, CancellationToken cancellation)
    {
        var error = Unwrap(thrown);

        // A PluginException with no location is the plugin's own account of its failure. No guard has seen it.
        if (error is PluginException { Diagnostic.Location: null } ownFailure)
        {
            return Record(AsError(ownFailure.Diagnostic), error.InnerException);
        }

        // A refusal of the input, a failure that an inner guard has recorded, or a stop that was asked for.
        var isRequestedStop = error is OperationCanceledException && cancellation.IsCancellationRequested;
        if (error is FlowShopException || isRequestedStop)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        return RecordUnexpected(error);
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
        _diagnostics.Add(diagnostic with { Location = diagnostic.Location ?? Plugin.Location });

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
        _diagnostics.Add(located);
        return new PluginException(located, cause);
    }
}
