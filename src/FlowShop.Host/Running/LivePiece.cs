namespace FlowShop.Hosting;

/// <summary>One thread's object of a piece, with its context. It lasts as long as that thread's search.</summary>
/// <typeparam name="TContract">The piece's interface.</typeparam>
/// <typeparam name="TContext">What its calls get.</typeparam>
internal sealed class LivePiece<TContract, TContext> : IDisposable
    where TContract : IPlugin
{
    private readonly LivePlugin<TContract> _plugin;
    private readonly PluginActivity.Flag _isRunning;
    private readonly CancellationToken _cancellation;

    public LivePiece(PluginGuard guard, Func<PluginCall, TContext> createContext, CancellationToken cancellation)
    {
        Guard = guard;
        Context = createContext(guard.NewCall(cancellation));
        _cancellation = cancellation;
        _plugin = new LivePlugin<TContract>(guard, cancellation);
        _isRunning = guard.Activity.AddFlag();
    }

    public PluginGuard Guard { get; }

    public TContext Context { get; }

    /// <summary>Makes one call on the piece. Pass a static function, so that nothing is allocated.</summary>
    /// <exception cref="PluginException">The piece failed.</exception>
    public TResult Call<TResult>(Func<TContract, TContext, TResult> work)
    {
        _isRunning.IsRaised = true;
        try
        {
            return work(_plugin.Value, Context);
        }
        catch (Exception thrown)
        {
            throw Guard.Translate(thrown, _cancellation);
        }
        finally
        {
            _isRunning.IsRaised = false;
        }
    }

    public void Dispose()
    {
        Guard.Activity.RemoveFlag(_isRunning);
        _plugin.Dispose();
    }
}
