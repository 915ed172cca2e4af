using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Generates Taillard's instances from their seeds.</summary>
[ExportReader("taillard", "Taillard's benchmark instances, named taillard:1 to taillard:120.", Scheme = Scheme)]
internal sealed class TaillardReader : IReader
{
    private const string Scheme = "taillard";

    public Recognition Recognize(ReaderContext context) => Recognition.Certain;

    public Instance Read(ReaderContext context)
    {
        Requests.RefuseUnused(context, "one benchmark instance");
        var text = context.Source[(Scheme.Length + 1)..];
        return
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number is >= 1 and <= Instances.TaillardCount
            ? Instances.Taillard(number)
            : throw new InputException(
                InputDiagnostics.Unreadable,
                $"Taillard has no instance '{text}'. Use {Scheme}:1 to {Scheme}:{Instances.TaillardCount}.",
                new Location { File = context.Source }
            );
    }
}
