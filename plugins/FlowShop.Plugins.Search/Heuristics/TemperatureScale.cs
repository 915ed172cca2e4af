namespace FlowShop.Plugins.Search;

/// <summary>A search's temperature is in units of cost. This gives its scale, so that settings suit any shop.</summary>
internal static class TemperatureScale
{
    /// <summary>
    /// The mean ticks of an operation, including its setup. The setups are those that the jobs need when they run in
    /// their listed order.
    /// </summary>
    public static double MeanOperationTicks(Instance shop)
    {
        double total = shop.TotalTime;
        if (shop.Rules.HasFlag(ShopRules.Setups))
        {
            for (var job = 1; job < shop.JobCount; job++)
            {
                var setups = shop.SetupTicksBetween(job - 1, job);
                total += setups.ToArray().Sum();
            }
        }

        return total / shop.JobCount / shop.MachineCount;
    }
}
