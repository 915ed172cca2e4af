namespace FlowShop.Hosting;

/// <summary>Takes an input's bytes, lets the surest reader read them, and keeps what that reader said with the instance.</summary>
internal sealed class InputReader
{
    private readonly Run _run;
    private readonly ReadOptions _options;
    private readonly CancellationToken _cancellation;

    public InputReader(Setup setup, ReadOptions options, CancellationToken cancellation)
    {
        _run = new Run(setup, new Selection(setup, new SolveRequest { Options = options.Options }.ToChoices()), []);
        _options = options;
        _cancellation = cancellation;
    }

    private InputContent? SetupsContent => _options.SetupsFile is { } path ? field ??= new(path, Load(path)) : null;

    private IEnumerable<Plugin> Readers =>
        _options.Reader is { } id ? [_run.Catalog.Get(PluginRole.Reader, id)] : _run.Catalog.In(PluginRole.Reader);

    public Instance Read(string input) =>
        ReaderOfScheme(input) is { } reader ? Complete(reader, new(input, default)) : Read(Load(input), input);

    public ShopAndPlan ReadWithPlan(string input) =>
        ReaderOfScheme(input) is null ? ReadWithPlan(Load(input), input) : new ShopAndPlan(Read(input), plan: null);

    public ShopAndPlan ReadWithPlan(Stream stream, string name) => ReadWithPlan(ReadAll(stream, name), name);

    public Instance Read(Stream stream, string name) => Read(ReadAll(stream, name), name);

    private ShopAndPlan ReadWithPlan(ReadOnlyMemory<byte> content, string name) =>
        new(Read(content, name), SavedPlan.ReadIfPlan(content, name));

    private Plugin? ReaderOfScheme(string input) =>
        Readers.FirstOrDefault(reader =>
            reader.Info.Scheme is { } scheme && input.StartsWith($"{scheme}:", StringComparison.OrdinalIgnoreCase)
        );

    private ReadOnlyMemory<byte> Load(string path)
    {
        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            return ReadAll(stream, path);
        }
        catch (Exception error) when (FileFault.Describe(error, path) is { } fault)
        {
            var schemes = Readers
                .Select(reader => reader.Info.Scheme)
                .OfType<string>()
                .Select(scheme => $"{scheme}:")
                .ToList();
            var mayBeScheme = path.IndexOf(':', StringComparison.Ordinal) > 1 && schemes.Count > 0;
            throw new InputException(
                InputDiagnostics.Unreadable,
                fault
                    + (
                        mayBeScheme
                            ? $" Names that are not files begin with {string.Join(" or ", schemes.Select(scheme => $"'{scheme}'"))}."
                            : ""
                    ),
                new Location { File = path }
            );
        }
    }

    private Instance Read(ReadOnlyMemory<byte> content, string name)
    {
        var place = new Location { File = name };
        if (content.IsEmpty)
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "The input is empty. Give one that holds a shop's times.",
                place
            );
        }

        var candidates = Readers.Where(reader => reader.Info.Scheme is null).ToList();
        var input = new InputContent(name, content);
        var surest = Surest(candidates, input)
            ?? throw new InputException(
                InputDiagnostics.UnknownLayout,
                candidates.Count == 0
                    ? "No reader is loaded. List one under 'plugins' in the configuration."
                    : $"No reader knows this layout. Save it in one of these: {string.Join("; ", candidates.Select(reader => $"{reader.Id} ({reader.Info.Description.TrimEnd('.')})"))}.",
                place
            );
        return Complete(surest, input);
    }

    /// <summary>Adds what the request says of any shop, whoever read it.</summary>
    private Instance Complete(Plugin reader, InputContent input)
    {
        var name = input.Source;
        var shop = WithSetups(ReadWith(reader, input), input).WithRules(_options.Rules);
        if (shop.Clock is null && _options.Start is { } start)
        {
            shop = shop.WithClock(new(start, _options.TimeUnit ?? TimeSpan.FromMinutes(1)));
            if (_options.TimeUnit is null)
            {
                _run.Diagnostics.Add(
                    new(
                        InputDiagnostics.Assumed,
                        "The times were taken for minutes. For another unit add --time-unit.",
                        new Location { File = name }
                    )
                );
            }
        }

        return shop.WithSource(name, _run.Diagnostics.ToList(), _run.Setup.SettingNames);
    }

    private Instance WithSetups(Instance shop, InputContent input)
    {
        var name = input.Source;
        var (isAsked, hasSetups) = (
            _options.SetupsFile is not null || _options.SetupsSheet is not null,
            shop.Rules.HasFlag(ShopRules.Setups)
        );
        if (
            (_options.SetupsFile is null && "none".Equals(_options.SetupsSheet, StringComparison.OrdinalIgnoreCase))
            || (hasSetups && !isAsked)
        )
        {
            return shop;
        }

        if (hasSetups)
        {
            throw new InputException(
                InputDiagnostics.NoMeaning,
                "The input has setups of its own, and a changeover table would give them twice. Leave out --setups, or remove them from the input.",
                new Location { File = name }
            );
        }

        input = SetupsContent ?? input;
        name = input.Source;
        return _run.Catalog.In(PluginRole.Reader)
            .Where(reader => reader.Info.ReadsSetups)
            .Select(reader =>
                Located(name, () =>
                    _run.Guard(reader)
                        .Call(
                            (ISetupsReader plugin, PluginCall call) =>
                                plugin.AddSetups(new(call, input, _options, shop)),
                            _cancellation
                        )
                )
            )
            .FirstOrDefault(found => found is not null)
            ?? (
                !isAsked
                    ? shop
                    : throw new InputException(
                        InputDiagnostics.UnknownLayout,
                        "No changeover table was found. Name a CSV file or a workbook with --setups, and a workbook's sheet with --setups-sheet.",
                        new Location { File = name }
                    )
            );
    }

    private Plugin? Surest(IEnumerable<Plugin> readers, InputContent input)
    {
        var (surest, recognition) = ((Plugin?)null, Recognition.No);
        PluginException? failure = null;
        foreach (var reader in readers)
        {
            try
            {
                var answer = _run.Guard(reader)
                    .Call(
                        (IReader plugin, PluginCall call) => plugin.Recognize(new ReaderContext(call, input, _options)),
                        _cancellation
                    );
                (surest, recognition) = answer > recognition ? (reader, answer) : (surest, recognition);
            }
            catch (PluginException error)
            {
                // One faulty reader must not keep the others from an input that is theirs.
                failure ??= error;
            }
        }

        return surest is null && failure is not null ? throw failure : surest;
    }

    private Instance ReadWith(Plugin reader, InputContent input)
    {
        var name = input.Source;
        var (guard, setups) = (_run.Guard(reader), SetupsContent ?? input);
        ReaderContext ContextOf(PluginCall call) =>
            new(call, input, _options) { SetupsInput = new(call with { Report = _ => { } }, setups, _options) };
        return Located(name, () =>
            guard.Call((IReader plugin, PluginCall call) => plugin.Read(ContextOf(call)), _cancellation)
        )
            ?.WithSource(name, [], _run.Setup.SettingNames)
            ?? throw guard.Reject("returned no instance");
    }

    private static Instance? Located(string name, Func<Instance?> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (error.Diagnostic is { Location: null or { File: null } } fault)
        {
            // The model's own refusals know no file.
            throw new InputException(fault.Descriptor, fault.Message, (fault.Location ?? new()) with { File = name });
        }
    }

    private ReadOnlyMemory<byte> ReadAll(Stream stream, string name)
    {
        var length = stream.CanSeek ? stream.Length - stream.Position : 0;
        using var copy = new MemoryStream(length > _options.MaxBytes ? throw TooLarge(name) : (int)length);
        var buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0; )
        {
            _cancellation.ThrowIfCancellationRequested();
            copy.Write(buffer, 0, copy.Length + count > _options.MaxBytes ? throw TooLarge(name) : count);
        }

        return copy.GetBuffer().AsMemory(0, (int)copy.Length);
    }

    private InputException TooLarge(string name) =>
        new(
            InputDiagnostics.PastLimit,
            $"The input is larger than the limit of {_options.MaxBytes} bytes. Check that it is the right file, or raise --max-megabytes.",
            new Location { File = name }
        );
}
