namespace FlowShop.Cli;

/// <summary>Shows enough of a shop for a person to see that the right table was read, the right way round.</summary>
internal static class ShopText
{
    /// <summary>For example "ta001: 20 jobs × 5 machines".</summary>
    public static string Describe(Instance shop) =>
        $"{shop.Name}: {Phrases.Count(shop.JobCount, "job")} × {Phrases.Count(shop.MachineCount, "machine")}";

    public static void WriteNamesAndRules(TextWriter output, Instance shop)
    {
        output.WriteRow("Jobs", Phrases.ShortList(shop.JobNames));
        output.WriteRow("Machines", Phrases.ShortList(shop.MachineNames));
        if (shop.Rules != ShopRules.None)
        {
            output.WriteRow("Rules", string.Join(", ", Identifier.OfRules(shop.Rules)));
        }
    }
}
