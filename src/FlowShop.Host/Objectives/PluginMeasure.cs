namespace FlowShop.Hosting;

/// <summary>
/// An objective or a constraint that is a plugin, prepared for one shop. It blames the plugin for a fault.
/// </summary>
/// <typeparam name="TContract">The interface of its role.</typeparam>
internal abstract class PluginMeasure<TContract> : Measure, IDisposable
    where TContract : IPlugin
{
    private readonly LivePlugin<TContract> _live;

    /// <param name="guard">The plugin's guard.</param>
    /// <param name="shop">The user's whole shop.</param>
    /// <param name="prepare">Prepares the plugin, and returns the decimal places of its costs.</param>
    /// <exception cref="InputException">The plugin refuses the shop.</exception>
    /// <exception cref="PluginException">It fails.</exception>
    protected PluginMeasure(PluginGuard guard, Instance shop, Func<TContract, PluginCall, int> prepare)
    {
        Guard = guard;
        Shop = shop;
        UsesOperations = guard.Plugin.Info.UsesOperations;
        _live = new LivePlugin<TContract>(guard, CancellationToken.None);
        Plugin = _live.Value;
        try
        {
            Decimals = guard.Invoke(
                () => prepare(Plugin, guard.NewCall(CancellationToken.None)),
                CancellationToken.None
            );
            if (Decimals is < 0 or > WeightedSum.MostDecimals)
            {
                throw guard.Reject($"gave a number of decimal places that is not from 0 to {WeightedSum.MostDecimals}");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public PluginGuard Guard { get; }

    public override string Id => Guard.Plugin.Id;

    public override MeasureKind Kind => MeasureKind.Plugin;

    public override int Decimals { get; }

    public override bool UsesOperations { get; }

    public override long? WorstCost => null;

    protected TContract Plugin { get; }

    protected Instance Shop { get; }

    public void Dispose() => _live.Dispose();

    /// <summary>The exception to throw in the place of one that the plugin threw as it priced a job.</summary>
    protected FlowShopException Translate(Exception thrown) =>
        thrown is OverflowException ? PastLimit() : Guard.Translate(thrown, CancellationToken.None);

    protected InputException PastLimit() => CostLimit.Refusal($"The value of {Id}");

    protected PluginException Reject(FormattableString fault, int job) =>
        Guard.Reject($"{FormattableString.Invariant(fault)} at job '{Shop.JobNames[job]}'");
}
