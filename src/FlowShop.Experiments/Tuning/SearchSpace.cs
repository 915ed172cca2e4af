namespace FlowShop.Experiments;

/// <summary>The parameters of a race, checked against the plugins. It makes a candidate of any point.</summary>
internal sealed class SearchSpace
{
    private readonly FlowShopEngine _engine;
    private readonly Experiment _experiment;
    private readonly BuildStamps _builds = new();

    /// <summary>The parameters that have one value.</summary>
    private readonly List<KeyValuePair<string, string>> _fixed = [];

    /// <exception cref="InputException">A parameter is wrong, or none has several values.</exception>
    public SearchSpace(FlowShopEngine engine, Experiment experiment)
    {
        _engine = engine;
        _experiment = experiment;
        var repeated = experiment.Space.CountBy(parameter => parameter.Key, StringComparer.OrdinalIgnoreCase);
        if (repeated.FirstOrDefault(key => key.Value > 1).Key is { } twice)
        {
            throw ExperimentErrors.Invalid($"The space has '{twice}' twice. Remove one.");
        }

        var resolver = new DimensionResolver(engine, experiment.ObjectiveForSolvers());
        foreach (var dimension in experiment.Space.Select(resolver.Resolve))
        {
            if (dimension is Dimension.Choice { Values: [var only] })
            {
                _fixed.Add(new(dimension.Key, only));
            }
            else
            {
                Dimensions.Add(dimension);
            }
        }

        if (Dimensions.Count == 0)
        {
            throw ExperimentErrors.Invalid(
                "There is nothing to tune. Give 'space' a part or an option with a list, a range or \"*\"."
            );
        }
    }

    public List<Dimension> Dimensions { get; } = [];

    /// <summary>What the space holds fixed, with all else as it is untuned.</summary>
    public SolveRequest Untuned => RequestOf(_fixed);

    /// <summary>The point of the untuned values; null if one of them lies outside the space.</summary>
    public double[]? DefaultPoint
    {
        get
        {
            var point = Dimensions.ConvertAll(dimension =>
                dimension.Default is { } value ? dimension.CoordinateOf(value) : null
            );
            return point.Contains(null) ? null : [.. point.OfType<double>()];
        }
    }

    public static SolveRequest RequestOf(IEnumerable<KeyValuePair<string, string>> settings) =>
        settings.Aggregate(new SolveRequest(), (request, setting) =>
            VariantGrid.RequestWith(request, setting.Key, setting.Value)
        );

    /// <summary>The values at a point, without those of a part or a plugin that it cannot call.</summary>
    public OrderedDictionary<string, string> SettingsAt(double[] point)
    {
        var chosen = Dimensions.Select(
            (dimension, index) => KeyValuePair.Create(dimension.Key, dimension.ValueAt(point[index]))
        );
        List<KeyValuePair<string, string>> all = [.. _fixed, .. chosen];
        var reachable = PluginsOf(RequestOf(all)).Select(plugin => plugin.Info).ToList();
        var options = reachable.SelectMany(plugin =>
            plugin.Options.SelectMany(option => VariantGrid.KeysOf(plugin, option))
        );
        var roles = reachable.Select(plugin => Identifier.Of(plugin.Role));
        var inEffect = options.Concat(roles).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return new OrderedDictionary<string, string>(all.Where(setting => inEffect.Contains(setting.Key)));
    }

    /// <summary>Every plugin that a request can call, with its own solver first.</summary>
    public IEnumerable<(PluginInfo Info, PluginUse Use)> PluginsOf(SolveRequest choices) =>
        _engine
            .Check(_experiment.RequestFor(choices))
            .Plugins.Select(use => (_engine.Plugins.First(info => info.Role == use.Role && info.Id == use.Id), use));

    public Candidate CandidateAt(double[] point, string name)
    {
        var settings = SettingsAt(point);
        var choices = Dimensions.OfType<Dimension.Choice>().Select(choice => settings.GetValueOrDefault(choice.Key));
        var variant = new ResolvedVariant(name, _experiment.RequestFor(RequestOf(settings)), _engine, _builds)
        {
            // Numbers change no code, so candidates that differ only in those need one warm-up between them.
            WarmUpKey = string.Join(' ', choices),
        };
        return new Candidate(variant, point, settings);
    }

    /// <summary>
    /// Tries each listed value and both ends of each range, with each solver, so that no fault waits for the race.
    /// </summary>
    /// <exception cref="InputException">
    /// A candidate cannot solve a shop, or a parameter has no effect on any.
    /// </exception>
    public void RequireUsable(IReadOnlyList<ResolvedInstance> instances)
    {
        var probes = Probes().Select(SettingsAt).ToList();
        foreach (var request in probes.Select(RequestOf).DistinctBy(request => request.Solver))
        {
            foreach (var instance in instances)
            {
                _engine.Check(_experiment.RequestFor(request), instance.Shop);
            }
        }

        if (Dimensions.Find(dimension => !probes.Exists(probe => probe.ContainsKey(dimension.Key))) is { } idle)
        {
            throw ExperimentErrors.Invalid(
                $"In the space: '{idle.Key}' has no effect, since no candidate calls its plugin. "
                    + "Choose a solver or a part that does, or remove it."
            );
        }
    }

    private static IEnumerable<double> ProbesOf(Dimension dimension) =>
        dimension is Dimension.Choice choice
            ? choice.Values.Select(value => choice.CoordinateOf(value)!.Value)
            : [0, 1];

    private IEnumerable<double[]> Probes()
    {
        var solver = Dimensions.FindIndex(dimension => dimension.Key == Identifier.Of(PluginRole.Solver));
        foreach (var ofSolver in solver < 0 ? [0] : ProbesOf(Dimensions[solver]))
        {
            foreach (var (index, dimension) in Dimensions.Index())
            {
                foreach (var coordinate in ProbesOf(dimension))
                {
                    var point = new double[Dimensions.Count];
                    point[Math.Max(solver, 0)] = ofSolver;
                    point[index] = coordinate;
                    yield return point;
                }
            }
        }
    }
}
