using System.Globalization;

namespace FlowShop.Experiments;

/// <summary>Gives Taillard's instances their best-known makespans, which are built in.</summary>
/// <remarks>An instance is known by its times, since any file may be called <c>ta001</c>.</remarks>
internal static class TaillardReference
{
    public const string Description = "the best-known makespans of Taillard's instances in the UB_Schedules_v9 tables";

    /// <summary>A file of that name wins, as it did before the values were built in.</summary>
    public static bool IsChosenBy(Experiment experiment) =>
        experiment.Reference == Experiment.TaillardReference && !File.Exists(experiment.PathOf(experiment.Reference));

    /// <exception cref="InputException">The values fit none of the instances.</exception>
    public static List<ResolvedInstance> AddTo(
        List<ResolvedInstance> instances,
        ResolvedVariant variant,
        FlowShopEngine engine,
        List<Diagnostic> diagnostics
    )
    {
        var known = ReadAll(engine).ToLookup(entry => entry.Shop.TotalTime);
        var isPlainMakespan = variant.Objective == Objective.Makespan && variant.Request.Constraints.Count == 0;
        var withReferences = instances.ConvertAll(instance => instance with { Reference = BestKnown(instance.Shop) });

        var others = withReferences
            .Where(instance => instance.Reference is null)
            .Select(instance => instance.Name)
            .ToList();
        if (!isPlainMakespan || others.Count == instances.Count)
        {
            throw ExperimentErrors.Invalid(
                $"The reference '{Experiment.TaillardReference}' has makespans of Taillard's instances, "
                    + "with no rule or constraint. This experiment has none such. "
                    + "Name a CSV file, or leave the reference out."
            );
        }

        if (others.Count > 0)
        {
            var message =
                $"There is no best-known makespan for {InvariantText.QuotedList(others)}. "
                + "The best value that any run finds stands in for it.";
            diagnostics.Add(new Diagnostic(ExperimentDiagnostics.Caveat, message));
        }

        return withReferences;

        decimal? BestKnown(Instance shop) =>
            known[shop.TotalTime]
                .Where(entry => IsSame(entry.Shop, shop))
                .Select(entry => (decimal?)entry.Makespan)
                .FirstOrDefault();
    }

    /// <summary>The file has a heading, and then a row for each instance in Taillard's own order.</summary>
    private static IEnumerable<(Instance Shop, decimal Makespan)> ReadAll(FlowShopEngine engine)
    {
        var rows = CsvRow.ParseAll(EmbeddedFiles.Read("taillard-makespans.csv"), ",");
        foreach (var (number, row) in rows.Index().Skip(1))
        {
            yield return (engine.Read($"taillard:{number}"), decimal.Parse(row[1], CultureInfo.InvariantCulture));
        }
    }

    private static bool IsSame(Instance taillards, Instance shop) =>
        shop is { Rules: ShopRules.None, HasConstraints: false, TimeDecimals: 0 }
        && shop.JobCount == taillards.JobCount
        && Enumerable.Range(0, shop.JobCount).All(job => shop.TimesOf(job).SequenceEqual(taillards.TimesOf(job)));
}
