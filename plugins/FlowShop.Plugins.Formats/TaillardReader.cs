using System.Globalization;

namespace FlowShop.Plugins.Formats;

/// <summary>Generates Taillard's instances from their seeds, for a source such as <c>taillard:21</c>.</summary>
[ExportReader("taillard", "Taillard's benchmark instances, named taillard:1 to taillard:120.", Scheme = Scheme)]
internal sealed class TaillardReader : IReader
{
    private const string Scheme = "taillard";
    private const string Prefix = $"{Scheme}:";

    public Recognition Recognize(ReaderContext context) => Recognition.Certain;

    public Instance Read(ReaderContext context)
    {
        UnusedSettings.Refuse(context, "one benchmark instance");

        var text = context.Source[Prefix.Length..];
        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number is < 1 or > Instances.TaillardCount)
        {
            throw new InputException(
                InputDiagnostics.Unreadable,
                $"Taillard has no instance '{text}'. Use {Prefix}1 to {Prefix}{Instances.TaillardCount}.",
                new Location { File = context.Source }
            );
        }

        return Instances.Taillard(number);
    }
}
