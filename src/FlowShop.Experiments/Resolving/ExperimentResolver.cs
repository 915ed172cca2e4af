namespace FlowShop.Experiments;

/// <summary>
/// Turns an <see cref="Experiment"/> into a <see cref="ResolvedExperiment"/>. It checks all that can be checked before
/// the first run.
/// </summary>
internal sealed class ExperimentResolver
{
    private const int MostRuns = 5_000_000;

    private readonly FlowShopEngine _engine;
    private readonly Experiment _experiment;
    private readonly ComparisonOptions _options;
    private readonly RunBudget _budget;
    private readonly List<Diagnostic> _diagnostics;

    private ExperimentResolver(FlowShopEngine engine, Experiment experiment, ComparisonOptions options)
    {
        _options = options;
        _engine = engine;
        _experiment = experiment;
        _budget = new RunBudget(experiment);
        _diagnostics = [.. engine.Diagnostics];
    }

    /// <exception cref="InputException">The experiment is wrong.</exception>
    public static ResolvedExperiment Resolve(
        FlowShopEngine engine,
        Experiment experiment,
        ResultsFolder folder,
        ComparisonOptions options
    )
    {
        ExperimentSettings.RequireValid(experiment);
        return new ExperimentResolver(engine, experiment, options).Resolve(folder);
    }

    /// <summary>The same error, with words before its message that say where in the experiment it arose.</summary>
    private static InputException WithPlace(string place, InputException error) =>
        new(error.Diagnostic.Descriptor, $"{place}: {error.Diagnostic.Message}", error.Diagnostic.Location);

    private ResolvedExperiment Resolve(ResultsFolder folder)
    {
        var variants = ResolveVariants();
        var baseline = FindBaseline(variants);

        var instances = InstanceList.Read(_engine, _experiment, folder, _diagnostics);
        RequireRunCountInRange(instances.Count, variants.Count);
        instances.ForEach(RequireTimeLimitInRange);
        instances = instances.ConvertAll(instance => CheckAgainstVariants(instance, variants));
        _diagnostics.AddRange(variants.SelectMany(variant => variant.Program?.Warnings(variant, instances) ?? []));

        if (TaillardReference.IsChosenBy(_experiment))
        {
            instances = TaillardReference.AddTo(instances, variants[0], _engine, _diagnostics);
        }
        else if (_experiment.Reference is { } referenceFile)
        {
            var table = new ReferenceTable(_experiment.PathOf(referenceFile), _experiment.ReferenceColumn);
            instances = table.AddReferencesTo(instances, variants[0].ObjectiveIds[0], _diagnostics);
        }

        WarnOfTooFewInstances(instances.Count, comparisons: variants.Count - 1);
        return new ResolvedExperiment
        {
            Definition = _experiment,
            Budget = _budget,
            Variants = variants,
            Baseline = baseline,
            Instances = instances,
            Diagnostics = _diagnostics,
        };
    }

    private List<ResolvedVariant> ResolveVariants()
    {
        var singleVariants = _experiment
            .Variants.SelectMany(variant => VariantGrid.Expand(variant, _engine, _experiment.ObjectiveForSolvers()))
            .ToList();
        if (singleVariants.Count is 0 or > VariantGrid.MostVariants)
        {
            throw ExperimentErrors.Invalid(
                $"The experiment has {singleVariants.Count} variants. Give 1 to {VariantGrid.MostVariants}."
            );
        }

        var builds = new BuildStamps();
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var resolved = new List<ResolvedVariant>();
        foreach (var variant in singleVariants)
        {
            if (string.IsNullOrWhiteSpace(variant.Name))
            {
                throw ExperimentErrors.Invalid("A variant has no name. Give it one.");
            }

            if (!names.Add(variant.Name))
            {
                throw ExperimentErrors.Invalid($"Two variants are called '{variant.Name}'. Rename or remove one.");
            }

            var resolvedVariant = ResolveVariant(variant, builds);
            ReportUnusedChoices(resolvedVariant);
            resolved.Add(resolvedVariant);
        }

        return resolved;
    }

    private ResolvedVariant ResolveVariant(Variant variant, BuildStamps builds)
    {
        RequireNoSharedSettings(variant);
        try
        {
            var program = variant.Command is null ? null : OtherProgram.Of(variant, _experiment, _options);
            return new ResolvedVariant(variant.Name, _experiment.RequestFor(variant.Request), _engine, builds)
            {
                Program = program,
            };
        }
        catch (InputException error)
        {
            throw WithPlace($"In the variant '{variant.Name}'", error);
        }
    }

    private void RequireNoSharedSettings(Variant variant)
    {
        var request = variant.Request;
        var hasOwnLimitOrSeed = request is not { TimeLimit: null, Iterations: null, Threads: null, Seed: 1 };
        var hasOwnObjective =
            (request.Objective != default && request.Objective != _experiment.Objective)
            || request.Minimize is not null
            || request.Then.Count > 0
            || request.Constraints.Count > 0;
        if (hasOwnLimitOrSeed || hasOwnObjective)
        {
            throw ExperimentErrors.Invalid(
                $"The variant '{variant.Name}' has a limit, a seed, an objective or a constraint of its own. "
                    + "Set it on the experiment, so that all variants share it."
            );
        }
    }

    private void ReportUnusedChoices(ResolvedVariant variant)
    {
        foreach (var unused in variant.UnusedChoices)
        {
            var warning = variant.NeverCalledWarning(unused.Message);

            // The configuration can raise the host's warning to an error.
            if (unused.Severity == Severity.Error)
            {
                throw ExperimentErrors.Invalid(warning.Message);
            }

            _diagnostics.Add(warning);
        }
    }

    private int FindBaseline(List<ResolvedVariant> variants)
    {
        if (_experiment.Baseline is not { } baseline)
        {
            return 0;
        }

        var names = variants.ConvertAll(variant => variant.Name);
        var index = names.FindIndex(name => name.Equals(baseline, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw ExperimentErrors.Invalid(
                $"The baseline '{baseline}' is not among the variants. {Spelling.Suggest(baseline, names)}"
            );
        }

        return index;
    }

    private void RequireRunCountInRange(int instances, int variants)
    {
        if (instances == 0)
        {
            throw ExperimentErrors.Invalid(
                "The experiment has no instance. List files, globs or a range such as taillard:21-30."
            );
        }

        if ((long)instances * _experiment.Seeds.Count * variants > MostRuns)
        {
            throw ExperimentErrors.Invalid($"The experiment has over {MostRuns} runs. Split it, or use fewer seeds.");
        }
    }

    private void RequireTimeLimitInRange(ResolvedInstance instance)
    {
        var longest = SolveRequest.LongestTimeLimit;
        if (_budget.TimeLimitFor(instance.Shop) > longest)
        {
            throw ExperimentErrors.Invalid(
                $"The time factor gives '{instance.Name}' over {longest.Days} days. Lower it."
            );
        }
    }

    /// <summary>
    /// Requires that every variant can solve an instance, and returns it with the range of its values.
    /// </summary>
    private ResolvedInstance CheckAgainstVariants(ResolvedInstance instance, List<ResolvedVariant> variants)
    {
        try
        {
            var checks = variants.ConvertAll(variant => _engine.Check(variant.Request, instance.Shop));
            return instance with { TrivialBound = checks[0].TrivialBound!.Value, WorstValue = checks[0].WorstValue };
        }
        catch (InputException error)
        {
            throw WithPlace($"On '{instance.Name}'", error);
        }
    }

    private void WarnOfTooFewInstances(int instances, int comparisons)
    {
        var fewest = Verdicts.FewestInstances(comparisons, _experiment.Alpha);
        if (comparisons > 0 && instances < fewest)
        {
            var message =
                $"With {InvariantText.Count(instances, "instance")} every verdict is inconclusive, "
                + $"however many seeds there are. List at least {fewest}.";
            _diagnostics.Add(new Diagnostic(ExperimentDiagnostics.Caveat, message));
        }
    }
}
