namespace FlowShop.Hosting;

// The part of the engine that reads inputs and writes results, through the reader and exporter plugins.
public sealed partial class FlowShopEngine
{
    /// <summary>Reads a file, or a name such as <c>taillard:21</c>.</summary>
    public Instance Read(string input, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        return new InputReader(_configuration, options, cancellationToken).Read(input);
    }

    /// <summary>Reads a stream to its end. The name stands for it in messages.</summary>
    public Instance ReadStream(
        Stream content,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        return new InputReader(_configuration, options, cancellationToken).Read(content, name);
    }

    /// <summary>Reads as <see cref="Read"/> does, and also gives the saved plan if the input is one.</summary>
    /// <remarks>The input is opened once. <see cref="SavedPlan.ApplyRules"/> is left to the caller.</remarks>
    /// <exception cref="InputException">The shop cannot be read, or the input is a damaged plan.</exception>
    public ShopAndPlan ReadWithPlan(
        string input,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        return new InputReader(_configuration, options, cancellationToken).ReadWithPlan(input);
    }

    /// <summary>Reads as <see cref="ReadStream"/> does, and also gives the saved plan if the input is one.</summary>
    /// <remarks>The stream is read once. <see cref="SavedPlan.ApplyRules"/> is left to the caller.</remarks>
    /// <exception cref="InputException">The shop cannot be read, or the input is a damaged plan.</exception>
    public ShopAndPlan ReadStreamWithPlan(
        Stream content,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        return new InputReader(_configuration, options, cancellationToken).ReadWithPlan(content, name);
    }

    /// <summary>Reads as <see cref="Read"/> does, and tells how. A refused input gives a reading too.</summary>
    /// <exception cref="InputException">The options, or the saved reading that they name, are faulty.</exception>
    public Reading Inspect(string input, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        var reader = new InputReader(_configuration, options, cancellationToken);
        return reader.Inspect(input, () => reader.Read(input));
    }

    /// <summary>As <see cref="Inspect"/>, for a stream. The name stands for it in messages.</summary>
    public Reading InspectStream(
        Stream content,
        string name,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        var reader = new InputReader(_configuration, options, cancellationToken);
        return reader.Inspect(name, () => reader.Read(content, name));
    }

    /// <summary>Reads a table with the columns Job, Machine, Start and End: what has begun on the floor.</summary>
    /// <remarks>A row with no start is left out. Neither the names nor the order of the times are checked.</remarks>
    /// <param name="path">A CSV file or a workbook.</param>
    /// <param name="shop">The shop, whose clock and unit the times are converted by.</param>
    /// <param name="options">The options that the shop was read with, for the order of dates and the limits.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InputException">The file has no such table, or a time in it cannot be read.</exception>
    public IReadOnlyList<ProgressRow> ReadProgress(
        string path,
        Instance shop,
        ReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(shop);
        return new InputReader(_configuration, options, cancellationToken).ReadProgress(path, shop);
    }

    /// <summary>The options with the settings of their <see cref="ReadOptions.ReadingFile"/> in place of it.</summary>
    /// <remarks>Every way to read does this itself. Call it to learn which other files will be read.</remarks>
    /// <exception cref="InputException">The saved reading is faulty.</exception>
    public ReadOptions WithSavedReading(ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return ReadingFileReader.Complete(options, _configuration.SettingNames, CancellationToken.None);
    }

    /// <summary>The exporter for a file's name, or for an extension such as <c>.html</c>.</summary>
    /// <exception cref="InputException">There is none, or it does not handle these rules.</exception>
    public PluginInfo ExporterFor(string name, ShopRules rules = ShopRules.None)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _configuration.Catalog.ExporterFor(name, rules, needsAnyGoal: null).Info;
    }

    /// <summary>
    /// The exporter for the result of a request on a shop, so that a refusal can come before the solve.
    /// </summary>
    /// <exception cref="InputException">There is none, or it does not handle the rules or the goal.</exception>
    public PluginInfo ExporterForResult(string name, Instance instance, SolveRequest request)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(request);
        var needsAnyGoal = ChooseObjectives(request).WhatNeedsAnyGoal(instance);
        return _configuration.Catalog.ExporterFor(name, instance.Rules, needsAnyGoal).Info;
    }

    /// <summary>Writes a result in the format that a name's extension picks. It takes the request's options.</summary>
    /// <returns>What the exporter reported.</returns>
    public IReadOnlyList<Diagnostic> Export(
        SolveResult result,
        Stream output,
        string name,
        SolveRequest? request = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(name);

        var scope = new RequestScope(_configuration, request ?? new SolveRequest());
        var exporter = scope.Catalog.ExporterFor(
            name,
            result.Schedule.Instance.Rules,
            ObjectiveChoice.WhatNeedsAnyGoal(result)
        );
        scope.GuardOf(exporter).Call<IExporter>(Write, cancellationToken);
        return scope.Diagnostics.ToList();

        void Write(IExporter plugin, PluginCall call) => plugin.Export(new ExporterContext(call, result, output));
    }
}
