namespace FlowShop.Hosting;

/// <summary>Picks the reader plugin for an input.</summary>
internal sealed class ReaderChoice(RequestScope scope, ReadOptions options, CancellationToken cancellation)
{
    /// <summary>The reader that the options name, or else all of them.</summary>
    public IEnumerable<Plugin> All =>
        options.Reader is { } id ? [scope.Catalog.Get(PluginRole.Reader, id)] : scope.Catalog.In(PluginRole.Reader);

    /// <summary>The reader that recognizes a file best.</summary>
    /// <exception cref="InputException">The file is empty, or no reader knows it.</exception>
    public Plugin For(InputContent input)
    {
        var place = new Location { File = input.Source };
        if (input.Bytes.IsEmpty)
        {
            throw new InputException(
                InputDiagnostics.Empty,
                "The input is empty. Give one that holds a shop's times.",
                place
            );
        }

        var fileReaders = All.Where(reader => reader.Info.Scheme is null).ToList();
        return FindMostConfidentReader(fileReaders, input)
            ?? throw new InputException(InputDiagnostics.UnknownLayout, ExplainUnknownLayout(fileReaders), place);
    }

    /// <summary>The reader of a name such as <c>taillard:21</c>; null for a path.</summary>
    public Plugin? FindByScheme(string input) =>
        All.FirstOrDefault(reader =>
            reader.Info.Scheme is { } scheme && input.StartsWith($"{scheme}:", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Asks every reader how sure it is that the input has its layout. A tie goes to the first.</summary>
    private Plugin? FindMostConfidentReader(List<Plugin> readers, InputContent input)
    {
        Plugin? best = null;
        var bestRecognition = Recognition.No;
        PluginException? firstFailure = null;
        foreach (var reader in readers)
        {
            try
            {
                var recognition = AskToRecognize(reader, input);
                if (recognition > bestRecognition)
                {
                    best = reader;
                    bestRecognition = recognition;
                }
            }
            catch (PluginException failure)
            {
                // One faulty reader must not keep the others from an input that is theirs.
                firstFailure ??= failure;
            }
        }

        if (best is null && firstFailure is not null)
        {
            throw firstFailure;
        }

        return best;
    }

    private Recognition AskToRecognize(Plugin reader, InputContent input)
    {
        return scope.GuardOf(reader).Call<IReader, Recognition>(Recognize, cancellation);

        Recognition Recognize(IReader plugin, PluginCall call) => plugin.Recognize(new(call, input, options));
    }

    private static string ExplainUnknownLayout(List<Plugin> readers)
    {
        if (readers.Count == 0)
        {
            return "No reader is loaded. List one under 'plugins' in the configuration.";
        }

        var layouts = readers.Select(reader => $"{reader.Id} ({reader.Info.Description.TrimEnd('.')})");
        return $"No reader knows this layout. Save it in one of these: {string.Join("; ", layouts)}.";
    }
}
