using System.Composition;

namespace FlowShop.Hosting;

/// <summary>A plugin's object that lasts for many calls. It is created and disposed under the plugin's guard.</summary>
/// <typeparam name="TContract">The interface of its role.</typeparam>
internal sealed class LivePlugin<TContract> : IDisposable
    where TContract : IPlugin
{
    private readonly PluginGuard _guard;
    private readonly Export<IPlugin> _export;
    private readonly CancellationToken _cancellation;

    public LivePlugin(PluginGuard guard, CancellationToken cancellation)
    {
        _guard = guard;
        _cancellation = cancellation;
        _export = guard.Invoke(guard.Plugin.Create, cancellation);
        Value = (TContract)_export.Value;
    }

    public TContract Value { get; }

    public void Dispose() => _guard.Invoke(_export.Dispose, _cancellation);
}
