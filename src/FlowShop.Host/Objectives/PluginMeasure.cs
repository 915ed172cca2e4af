using System.Composition;

namespace FlowShop.Hosting;

/// <summary>
/// An objective plugin that is prepared for one shop. It checks each cost, and blames the plugin for a fault.
/// </summary>
internal sealed class PluginMeasure : Measure, IDisposable
{
    private readonly Export<IPlugin> _export;
    private readonly IObjective _plugin;
    private readonly Instance _shop;

    /// <exception cref="InputException">The plugin refuses the shop.</exception>
    /// <exception cref="PluginException">It fails.</exception>
    public PluginMeasure(PluginGuard guard, Instance shop)
    {
        Guard = guard;
        NeverFalls = guard.Plugin.Info.NeverFalls;
        UsesOperations = guard.Plugin.Info.UsesOperations;
        _shop = shop;
        _export = guard.Invoke(guard.Plugin.Create, CancellationToken.None);
        _plugin = (IObjective)_export.Value;
        try
        {
            Decimals = Prepare();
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

    public override bool NeverFalls { get; }

    public override bool UsesOperations { get; }

    public override long? WorstCost => null;

    public override long CostWith(long cost, in PlacedJob job)
    {
        long newCost;
        try
        {
            newCost = _plugin.CostWith(cost, job);
        }
        catch (OverflowException)
        {
            throw CostLimit.Refusal($"The value of {Id}");
        }
        catch (Exception thrown)
        {
            throw Guard.Translate(thrown, CancellationToken.None);
        }

        var leastAllowed = NeverFalls ? cost : 0;
        return newCost >= leastAllowed && newCost <= Instance.MaxCost ? newCost : throw Refuse(cost, newCost, job.Job);
    }

    /// <inheritdoc cref="IObjective.LowerBound"/>
    public long ComputeLowerBound(CancellationToken cancellation) =>
        Guard.Invoke(() => _plugin.LowerBound(new ObjectiveContext(Guard.NewCall(cancellation), _shop)), cancellation);

    public void Dispose() => Guard.Invoke(_export.Dispose, CancellationToken.None);

    private int Prepare()
    {
        var context = new ObjectiveContext(Guard.NewCall(CancellationToken.None), _shop);
        Guard.Invoke(() => _plugin.Prepare(context), CancellationToken.None);

        var decimals = Guard.Invoke(() => _plugin.DecimalsOf(_shop), CancellationToken.None);
        return decimals >= 0 ? decimals : throw Guard.Reject("gave a negative number of decimal places");
    }

    private FlowShopException Refuse(long cost, long newCost, int job)
    {
        if (newCost > Instance.MaxCost)
        {
            return CostLimit.Refusal($"The value of {Id}");
        }

        var fault =
            newCost < 0
                ? FormattableString.Invariant($"gave the negative cost {newCost}")
                : FormattableString.Invariant($"declares NeverFalls, but its cost fell from {cost} to {newCost}");
        return Guard.Reject($"{fault} at job '{_shop.JobNames[job]}'");
    }
}
