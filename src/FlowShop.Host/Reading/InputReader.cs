namespace FlowShop.Hosting;

/// <summary>Turns one input into a shop, with the reader plugin that recognizes it best.</summary>
/// <remarks>
/// The host then adds what the options say of any shop, whoever read it: changeovers, rules, a clock and a calendar.
/// The shop carries the diagnostics that were reported on the way. Each file is opened once.
/// </remarks>
internal sealed partial class InputReader
{
    /// <summary>Given as the sheet of changeovers or of the calendar, this says that none is sought.</summary>
    private const string NoSheet = "none";

    private readonly RequestScope _scope;
    private readonly ReadOptions _options;
    private readonly CancellationToken _cancellation;
    private readonly InputLoader _loader;
    private readonly ReaderChoice _readers;
    private readonly ReadingLog _log;
    private InputContent? _setupsFile;

    public InputReader(EngineConfiguration configuration, ReadOptions? options, CancellationToken cancellation)
    {
        _options = ReadingFileReader.Complete(options ?? new ReadOptions(), configuration.SettingNames, cancellation);
        _cancellation = cancellation;
        _loader = new InputLoader(_options, configuration.SettingNames, cancellation);
        _scope = new RequestScope(configuration, new SolveRequest { Options = _options.Options });
        _readers = new ReaderChoice(_scope, _options, cancellation);
        _log = new ReadingLog(_options);
    }

    private SettingNames SettingNames => _scope.Configuration.SettingNames;

    /// <summary>Reads a file, or a name such as <c>taillard:21</c>.</summary>
    public Instance Read(string input)
    {
        if (_readers.FindByScheme(input) is { } reader)
        {
            return ReadWith(reader, new InputContent(input, bytes: default));
        }

        return Read(_loader.LoadFile(input, _readers.All));
    }

    public Instance Read(Stream stream, string name) => Read(_loader.LoadStream(stream, name));

    public ShopAndPlan ReadWithPlan(string input)
    {
        var isFile = _readers.FindByScheme(input) is null;
        return isFile ? ReadWithPlan(_loader.LoadFile(input, _readers.All)) : new ShopAndPlan(Read(input), plan: null);
    }

    public ShopAndPlan ReadWithPlan(Stream stream, string name) => ReadWithPlan(_loader.LoadStream(stream, name));

    /// <summary>Tells how an input is read, also if it is refused on the way.</summary>
    /// <param name="source">The input's name.</param>
    /// <param name="read">One of this object's ways to read it.</param>
    public Reading Inspect(string source, Func<Instance> read)
    {
        try
        {
            var shop = read();
            return new Reading(shop, _log, shop.Diagnostics);
        }
        catch (InputException refusal)
        {
            // A strict refusal repeats the warnings.
            var isStrict = refusal.Diagnostic.Descriptor == InputDiagnostics.GuessRefused;
            var reported = isStrict ? [] : ReadingDiagnostics.WithNotesJoined(_scope.Diagnostics.ToList(), source);
            return new Reading(instance: null, _log, [.. reported, refusal.Diagnostic]);
        }
    }

    private static InputException Fault(DiagnosticDescriptor descriptor, string message, InputContent input) =>
        new(descriptor, message, new Location { File = input.Source });

    private ShopAndPlan ReadWithPlan(InputContent input)
    {
        var shop = Read(input);
        var plan = SavedPlan.ReadIfPlan(input.Bytes, input.Source);
        return new ShopAndPlan(shop, plan);
    }

    private Instance Read(InputContent input) => ReadWith(_readers.For(input), input);

    private Instance ReadWith(Plugin reader, InputContent input)
    {
        var shop = ReadShop(reader, input);
        shop = AddSetups(shop, input);
        shop = shop.WithRules(_options.Rules);
        shop = AddClock(shop, input);
        shop = AddTimeZone(shop, input);

        // The rules come first, since they decide which work the open hours must hold.
        shop = AddCalendar(shop, input);
        shop = AddConstraints(shop.WithSource(input.Source, [], SettingNames));

        var reported = _scope.Diagnostics.ToList();
        if (_options.Strict)
        {
            ReadingDiagnostics.RequireNoWarning(reported, SettingNames);
        }

        return shop.WithSource(input.Source, ReadingDiagnostics.WithNotesJoined(reported, input.Source), SettingNames);
    }

    private Instance ReadShop(Plugin reader, InputContent input)
    {
        var guard = _scope.GuardOf(reader);
        var setupsInput = SetupsInputFor(input);
        var routingsInput = _options.RoutingsFile is { } path ? _loader.LoadFile(path, _readers.All) : null;
        var shop = CallReader<IReader, Instance?>(guard, input, ReadInput)
            ?? throw guard.Reject("returned no instance");
        if (_log.Tables.Count == 0)
        {
            OrderSettings.Refuse(_options, SettingNames, reader, input);
        }

        return shop.WithSource(input.Source, [], SettingNames);

        Instance? ReadInput(IReader plugin, PluginCall call)
        {
            // The reader may look ahead at the changeovers. What is wrong with them is reported when they are added.
            var silentCall = call with { Report = _ => { } };
            var context = new ReaderContext(call, input, _options)
            {
                SetupsInput = new ReaderContext(silentCall, setupsInput, _options),
                RoutingsInput = routingsInput is null
                    ? null
                    : new ReaderContext(call, routingsInput, _options) { Log = _log },
                Log = _log,
            };
            return plugin.Read(context);
        }
    }

    /// <summary>Where to look for changeovers: the file that the options name, or else the shop's own input.</summary>
    private InputContent SetupsInputFor(InputContent input)
    {
        if (_options.SetupsFile is not { } path)
        {
            return input;
        }

        _setupsFile ??= _loader.LoadFile(path, _readers.All);
        return _setupsFile;
    }

    /// <summary>Adds the changeover table that the options name, or one that the input holds beside the shop.</summary>
    private Instance AddSetups(Instance shop, InputContent input)
    {
        var isDeclined =
            _options.SetupsFile is null && NoSheet.Equals(_options.SetupsSheet, StringComparison.OrdinalIgnoreCase);
        var isRequested = _options.SetupsFile is not null || _options.SetupsSheet is not null;
        var hasSetups = shop.Rules.HasFlag(ShopRules.Setups);
        if (isDeclined || (hasSetups && !isRequested))
        {
            return shop;
        }

        if (hasSetups)
        {
            var message =
                "The input has setups of its own, and a changeover table would give them twice. "
                + $"Leave out {SettingNames.Name(RequestSetting.SetupsFile)}, or remove them from the input.";
            throw Fault(InputDiagnostics.NoMeaning, message, input);
        }

        var setupsInput = SetupsInputFor(input);
        if (ReadSetups(shop, setupsInput) is { } withSetups)
        {
            return withSetups;
        }

        if (isRequested)
        {
            var message =
                "No changeover table was found. "
                + $"Name a CSV file or a workbook with {SettingNames.Name(RequestSetting.SetupsFile)}, "
                + $"and a workbook's sheet with {SettingNames.Name(RequestSetting.SetupsSheet)}.";
            throw Fault(InputDiagnostics.UnknownLayout, message, setupsInput);
        }

        return shop;
    }

    /// <summary>The shop with the changeover table of the first reader that finds one; null if none does.</summary>
    private Instance? ReadSetups(Instance shop, InputContent input)
    {
        foreach (var reader in _scope.Catalog.In(PluginRole.Reader).Where(reader => reader.Info.ReadsSetups))
        {
            var withSetups = CallReader<ISetupsReader, Instance?>(_scope.GuardOf(reader), input, (plugin, call) =>
                plugin.AddSetups(new(call, input, _options, shop) { Log = _log })
            );
            if (withSetups is not null)
            {
                return withSetups;
            }
        }

        return null;
    }

    private Instance AddConstraints(Instance shop)
    {
        WarnIfUnread(shop, RequestSetting.DeadlineColumn, _options.DeadlineColumn, shop.HasDeadlines);
        WarnIfUnread(shop, RequestSetting.AfterColumn, _options.AfterColumn, shop.Constraints.Predecessors is not null);

        shop = _options.FirstJob is { } first ? shop.WithFirstJob(first) : shop;
        return _options.LastJob is { } last ? shop.WithLastJob(last) : shop;
    }

    /// <summary>
    /// The column may be empty, or the reader may be one that was written before there were constraints.
    /// </summary>
    private void WarnIfUnread(Instance shop, RequestSetting setting, string? column, bool wasRead)
    {
        var isWanted = column is not null && !column.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);
        if (isWanted && !wasRead)
        {
            var message =
                $"{SettingNames.Name(setting)} names '{column}', but no job got a constraint from it. "
                + "Check that it is the right column.";
            _scope.Diagnostics.Add(new Diagnostic(InputDiagnostics.ConstraintUnread, message, shop.Locate()));
        }
    }

    /// <summary>Calls a reader, and adds the input's name to a refusal that lacks it, as the model's own do.</summary>
    private TResult CallReader<TReader, TResult>(
        PluginGuard guard,
        InputContent input,
        Func<TReader, PluginCall, TResult> read
    )
    {
        try
        {
            return guard.Call(read, _cancellation);
        }
        catch (InputException error) when (error.Diagnostic.Location?.File is null)
        {
            var refusal = error.Diagnostic;
            var location = (refusal.Location ?? new Location()) with { File = input.Source };
            throw new InputException(refusal.Descriptor, refusal.Message, location);
        }
    }
}
