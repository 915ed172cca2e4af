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

    private IEnumerable<Plugin> Readers => _options.Reader is { } id ? [_run.Catalog.Get(PluginRole.Reader, id)] : _run.Catalog.In(PluginRole.Reader);

    public Instance Read(string input)
    {
        if (Readers.FirstOrDefault(reader => reader.Info.Scheme is { } scheme && input.StartsWith($"{scheme}:", StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return ReadWith(named, input, default);
        }

        ReadOnlyMemory<byte> content;
        try
        {
            using var stream = new FileStream(input, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            content = ReadAll(stream, input);
        }
        catch (Exception error) when (FileFault.Describe(error, input) is { } fault)
        {
            var schemes = Readers.Select(reader => reader.Info.Scheme).OfType<string>().Select(scheme => $"{scheme}:").ToList();
            var mayBeScheme = input.IndexOf(':', StringComparison.Ordinal) > 1 && schemes.Count > 0;
            throw new InputException(InputDiagnostics.Unreadable,
                fault + (mayBeScheme ? $" Names that are not files begin with {string.Join(" or ", schemes.Select(scheme => $"'{scheme}'"))}." : ""), new Location { File = input });
        }

        return Read(content, input);
    }

    public Instance Read(Stream stream, string name) => Read(ReadAll(stream, name), name);

    private Instance Read(ReadOnlyMemory<byte> content, string name)
    {
        var place = new Location { File = name };
        if (content.IsEmpty)
        {
            throw new InputException(InputDiagnostics.Empty, "The input is empty. Give one that holds a shop's times.", place);
        }

        var candidates = Readers.Where(reader => reader.Info.Scheme is null).ToList();
        var (surest, recognition) = ((Plugin?)null, Recognition.No);
        PluginException? failure = null;
        foreach (var reader in candidates)
        {
            try
            {
                var answer = _run.Guard(reader).Call((IReader plugin, PluginCall call) => plugin.Recognize(new ReaderContext(call, name, content, _options)), _cancellation);
                (surest, recognition) = answer > recognition ? (reader, answer) : (surest, recognition);
            }
            catch (PluginException error)
            {
                // One faulty reader must not keep the others from an input that is theirs.
                failure ??= error;
            }
        }

        return surest is not null ? ReadWith(surest, name, content) : throw (FlowShopException?)failure ?? new InputException(InputDiagnostics.UnknownLayout,
            candidates.Count == 0
                ? "No reader is loaded. List one under 'plugins' in the configuration."
                : $"No reader knows this layout. Save it in one of these: {string.Join("; ", candidates.Select(reader => $"{reader.Id} ({reader.Info.Description.TrimEnd('.')})"))}.",
            place);
    }

    private Instance ReadWith(Plugin reader, string name, ReadOnlyMemory<byte> content)
    {
        var guard = _run.Guard(reader);
        try
        {
            var instance = guard.Call((IReader plugin, PluginCall call) => plugin.Read(new ReaderContext(call, name, content, _options)), _cancellation)
                ?? throw guard.Reject("returned no instance");
            return instance.WithSource(name, _run.Diagnostics.ToList());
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
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            _cancellation.ThrowIfCancellationRequested();
            copy.Write(buffer, 0, copy.Length + count > _options.MaxBytes ? throw TooLarge(name) : count);
        }

        return copy.GetBuffer().AsMemory(0, (int)copy.Length);
    }

    private InputException TooLarge(string name) => new(InputDiagnostics.PastLimit,
        $"The input is larger than the limit of {_options.MaxBytes} bytes. Check that it is the right file, or raise --max-megabytes.", new Location { File = name });
}
