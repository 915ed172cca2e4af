namespace FlowShop.Experiments;

/// <summary>
/// Reads the instances of an experiment, drops those that are listed twice, and names the rest apart.
/// </summary>
internal static class InstanceList
{
    /// <summary>How much of its hash sets an instance apart from another of the same name.</summary>
    private const int HashDigitsInName = 8;

    public static List<ResolvedInstance> Read(
        FlowShopEngine engine,
        Experiment experiment,
        ResultsFolder folder,
        List<Diagnostic> diagnostics
    )
    {
        var instances = WithoutRepeats(ReadEach(engine, experiment, folder), diagnostics);
        foreach (var instance in instances)
        {
            RequireNoFrozenJobs(instance.Shop);
        }

        diagnostics.AddRange(SummarizeReaderDiagnostics(instances));
        return WithUniqueNames(instances, experiment.BaseFolder);
    }

    private static IEnumerable<ResolvedInstance> ReadEach(
        FlowShopEngine engine,
        Experiment experiment,
        ResultsFolder folder
    )
    {
        var options = experiment.ReadOptions with
        {
            CalendarFile = PathOf(experiment.ReadOptions.CalendarFile),
            SetupsFile = PathOf(experiment.ReadOptions.SetupsFile),
            RoutingsFile = PathOf(experiment.ReadOptions.RoutingsFile),
            ReadingFile = PathOf(experiment.ReadOptions.ReadingFile),
        };

        foreach (var source in InstanceSources.Of(experiment, folder))
        {
            var input = engine.ReadWithPlan(source, options);
            if (input.Plan?.PluginConstraints.Except(experiment.Constraints).FirstOrDefault() is { } constraint)
            {
                throw ExperimentErrors.Invalid(
                    $"The plan '{source}' was made under the constraint '{constraint}', which the experiment lacks. "
                        + "Add it to the experiment's constraints, or give the file that the plan was made from."
                );
            }

            yield return new ResolvedInstance(input.Instance, source);
        }

        foreach (var shop in experiment.Shops)
        {
            yield return new ResolvedInstance(WithRulesOf(options, shop), shop.Name);
        }

        string? PathOf(string? file) => file is null ? null : experiment.PathOf(file);
    }

    private static Instance WithRulesOf(ReadOptions options, Instance shop)
    {
        shop = options.FirstJob is { } first ? shop.WithFirstJob(first) : shop;
        shop = options.LastJob is { } last ? shop.WithLastJob(last) : shop;
        return shop.WithRules(options.Rules);
    }

    private static void RequireNoFrozenJobs(Instance shop)
    {
        if (shop.Rules.HasFlag(ShopRules.FrozenJobs))
        {
            throw ExperimentErrors.Invalid(
                $"The shop '{shop.Name}' has frozen jobs, which an experiment cannot take. Give the whole shop."
            );
        }
    }

    private static List<ResolvedInstance> WithoutRepeats(
        IEnumerable<ResolvedInstance> instances,
        List<Diagnostic> diagnostics
    )
    {
        var byHash = new OrderedDictionary<string, ResolvedInstance>();
        foreach (var instance in instances)
        {
            if (!byHash.TryAdd(instance.Hash, instance))
            {
                var message =
                    $"'{instance.Source}' is the same shop as '{byHash[instance.Hash].Source}', "
                    + "and is left out so that it does not count twice.";
                diagnostics.Add(new Diagnostic(ExperimentDiagnostics.Caveat, message));
            }
        }

        return [.. byHash.Values];
    }

    /// <summary>A reader tends to say the same of every file of a set, so only the first of each id is shown.</summary>
    private static IEnumerable<Diagnostic> SummarizeReaderDiagnostics(List<ResolvedInstance> instances)
    {
        var all = instances.SelectMany(instance => instance.Shop.Diagnostics);
        foreach (var sameId in all.GroupBy(diagnostic => diagnostic.Id))
        {
            var first = sameId.First();
            var others = sameId.Count() - 1;
            var message = others == 0 ? first.Message : $"{first.Message} The like holds for {others} more.";
            yield return first with
            {
                Message = message,
            };
        }
    }

    /// <summary>
    /// Files that share a name are called by their paths. Any clash that is left gets part of the hash.
    /// </summary>
    private static List<ResolvedInstance> WithUniqueNames(List<ResolvedInstance> instances, string baseFolder)
    {
        var countByName = instances.CountBy(instance => instance.Name).ToDictionary();
        var takenNames = new HashSet<string>();
        var renamed = new List<ResolvedInstance>();
        foreach (var instance in instances)
        {
            var name = instance.Name;
            if (countByName[name] > 1 && instance.IsFromFile())
            {
                name = Path.GetRelativePath(Path.Combine(".", baseFolder), instance.Source).Replace('\\', '/');
            }

            if (!takenNames.Add(name))
            {
                name = $"{name} ({instance.Hash[..HashDigitsInName]})";
            }

            renamed.Add(instance with { Name = name });
        }

        return renamed;
    }
}
